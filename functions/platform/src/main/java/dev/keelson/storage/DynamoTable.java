package dev.keelson.storage;

import static dev.keelson.storage.DynamoLayout.DUE_AT;
import static dev.keelson.storage.DynamoLayout.DUE_SHARD;
import static dev.keelson.storage.DynamoLayout.EXPIRES_AT;
import static dev.keelson.storage.DynamoLayout.PARTITION;
import static dev.keelson.storage.DynamoLayout.SORT;
import static dev.keelson.storage.DynamoLayout.VERSION;
import static dev.keelson.storage.DynamoLayout.number;
import static java.util.Objects.requireNonNullElse;

import dev.keelson.thread.Parallel;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.ConditionalCheckFailedException;
import software.amazon.awssdk.services.dynamodb.model.QueryRequest;
import software.amazon.awssdk.services.dynamodb.model.QueryResponse;
import software.amazon.awssdk.services.dynamodb.model.ScanRequest;
import software.amazon.awssdk.services.dynamodb.model.ScanResponse;

/** The table on DynamoDB, which deletes expired items days late, so each call checks for them. */
public final class DynamoTable implements ScannableTable {
  private static final String GONE =
      "attribute_not_exists(%s) OR %s <= :now".formatted(PARTITION, EXPIRES_AT);
  private static final String LIVE =
      "(attribute_not_exists(%s) OR %<s > :now)".formatted(EXPIRES_AT);

  /**
   * The least size of a query's later pages. It keeps a small query from crawling through many
   * expired items a few at a time.
   */
  private static final int LATER_PAGE_ITEMS = 200;

  private final DynamoDbClient client;
  private final String name;
  private final Clock clock;
  private final DueShards shards;

  private record WriteCondition(
      @Nullable String expression, @Nullable Map<String, AttributeValue> values) {

    WriteCondition orWrittenBy(AttributeValue write) {
      if (expression == null || values == null) {
        return this;
      }
      Map<String, AttributeValue> more = new HashMap<>(values);
      more.put(":write", write);
      return new WriteCondition(expression + " OR " + DynamoLayout.WRITE + " = :write", more);
    }
  }

  public DynamoTable(DynamoDbClient client, String name, Clock clock) {
    this(client, name, clock, DueShards.DUE_PER_SHARD);
  }

  DynamoTable(DynamoDbClient client, String name, Clock clock, int duePerShard) {
    this.client = client;
    this.name = name;
    this.clock = clock;
    shards = new DueShards(this, clock, duePerShard);
  }

  @Override
  public Optional<Item> get(Key key) {
    return call(() ->
            client
                .getItem(
                    get ->
                        get.tableName(name).key(DynamoLayout.attributes(key)).consistentRead(true))
                .item())
        .filter(attributes -> !attributes.isEmpty() && isLive(attributes))
        .map(DynamoLayout::item);
  }

  /**
   * Writes an item if the condition holds. The SDK repeats a request whose reply was lost, although
   * the first may have been applied. So each write carries an id, and the condition also accepts an
   * item with that id.
   */
  @Override
  public boolean put(Item item, Expect expect) {
    AttributeValue write = AttributeValue.fromS(UUID.randomUUID().toString());
    Map<String, AttributeValue> attributes = DynamoLayout.attributes(item, shards);
    attributes.put(DynamoLayout.WRITE, write);
    WriteCondition writeCondition = writeCondition(expect).orWrittenBy(write);
    return call(() ->
            client.putItem(
                put ->
                    put.tableName(name)
                        .item(attributes)
                        .conditionExpression(writeCondition.expression())
                        .expressionAttributeValues(writeCondition.values())))
        .isPresent();
  }

  /**
   * Deletes an item if the condition holds. A deletion leaves no id behind, so a repeated request
   * that finds the item gone counts as a success.
   */
  @Override
  public boolean delete(Key key, Expect expect) {
    WriteCondition writeCondition = writeCondition(expect);
    try {
      client.deleteItem(
          delete ->
              delete
                  .tableName(name)
                  .key(DynamoLayout.attributes(key))
                  .conditionExpression(writeCondition.expression())
                  .expressionAttributeValues(writeCondition.values()));
      return true;
    } catch (ConditionalCheckFailedException e) {
      return requireNonNullElse(e.numAttempts(), 1) > 1 && get(key).isEmpty();
    } catch (SdkException e) {
      throw failure(e);
    }
  }

  @Override
  public List<Item> query(Range range) {
    String condition = PARTITION + " = :partition";
    Map<String, AttributeValue> values = new HashMap<>();
    values.put(":partition", AttributeValue.fromS(range.partition()));
    if (range.after() != null) {
      condition += " AND " + SORT + (range.descending() ? " < " : " > ") + ":after";
      values.put(":after", AttributeValue.fromS(range.after()));
    }
    QueryRequest.Builder request =
        QueryRequest.builder()
            .keyConditionExpression(condition)
            .expressionAttributeValues(values)
            .scanIndexForward(!range.descending())
            .consistentRead(true);
    return pages(request, range.limit(), DynamoLayout::item);
  }

  /**
   * Queries all the shards for due items. A small table is read over one connection, since each new
   * one costs a TLS handshake.
   */
  @Override
  public List<DueItem> due(long time) {
    int count = shards.count();
    List<DueItem> due =
        Parallel.map(
                IntStream.range(0, count).boxed().toList(),
                count / DueShards.FIRST,
                shard -> dueIn(shard, time))
            .stream()
            .flatMap(List::stream)
            .toList();
    shards.makeRoom(count, due.size());
    return due;
  }

  @Override
  public void forEach(Consumer<Item> action) {
    ScanRequest.Builder request = ScanRequest.builder().tableName(name).consistentRead(true);
    ScanResponse page;
    do {
      page = call(() -> client.scan(request.build())).orElseThrow();
      page.items().stream()
          .filter(this::isLive)
          .map(DynamoLayout::item)
          .filter(item -> !item.key().equals(DueShards.KEY))
          .forEach(action);
      request.exclusiveStartKey(page.lastEvaluatedKey());
    } while (!page.lastEvaluatedKey().isEmpty());
  }

  private List<DueItem> dueIn(int shard, long time) {
    QueryRequest.Builder request =
        QueryRequest.builder()
            .indexName(DynamoLayout.DUE_INDEX)
            .keyConditionExpression(DUE_SHARD + " = :shard AND " + DUE_AT + " <= :time")
            .expressionAttributeValues(Map.of(":shard", number(shard), ":time", number(time)));
    return pages(request, Integer.MAX_VALUE, DynamoLayout::dueItem);
  }

  private <T> List<T> pages(
      QueryRequest.Builder request, int limit, Function<Map<String, AttributeValue>, T> read) {
    List<T> found = new ArrayList<>();
    request.tableName(name).limit(limit);
    while (true) {
      QueryResponse page = call(() -> client.query(request.build())).orElseThrow();
      page.items().stream()
          .filter(this::isLive)
          .limit(limit - found.size())
          .map(read)
          .forEach(found::add);
      if (found.size() == limit || page.lastEvaluatedKey().isEmpty()) {
        return found;
      }
      request
          .exclusiveStartKey(page.lastEvaluatedKey())
          .limit(Math.max(limit - found.size(), LATER_PAGE_ITEMS));
    }
  }

  private WriteCondition writeCondition(Expect expect) {
    AttributeValue now = number(clock.instant().getEpochSecond());
    Map<String, AttributeValue> both = Map.of(":now", now, ":version", number(expect.version()));
    return switch (expect.kind()) {
      case ANYTHING -> new WriteCondition(null, null);
      case ABSENT -> new WriteCondition(GONE, Map.of(":now", now));
      case VERSION -> new WriteCondition(VERSION + " = :version AND " + LIVE, both);
      case NOT_NEWER -> new WriteCondition(GONE + " OR " + VERSION + " <= :version", both);
    };
  }

  private boolean isLive(Map<String, AttributeValue> attributes) {
    return !attributes.containsKey(EXPIRES_AT)
        || number(attributes, EXPIRES_AT) > clock.instant().getEpochSecond();
  }

  /** Runs a request. Empty if its condition did not hold. */
  private <T> Optional<T> call(Supplier<T> request) {
    try {
      return Optional.of(request.get());
    } catch (ConditionalCheckFailedException e) {
      return Optional.empty();
    } catch (SdkException e) {
      throw failure(e);
    }
  }

  private StorageException failure(SdkException cause) {
    return new StorageException("DynamoDB table " + name, cause);
  }
}
