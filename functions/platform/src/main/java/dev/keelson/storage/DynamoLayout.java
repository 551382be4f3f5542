package dev.keelson.storage;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import software.amazon.awssdk.services.dynamodb.model.AttributeDefinition;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.KeyType;
import software.amazon.awssdk.services.dynamodb.model.ProjectionType;
import software.amazon.awssdk.services.dynamodb.model.ScalarAttributeType;

/** How items are laid out in DynamoDB. {@code template.yaml} declares the same table. */
public final class DynamoLayout {
  public static final String EXPIRES_AT = "expires_at";

  static final String PARTITION = "pk";
  static final String SORT = "sk";
  static final String VERSION = "version";
  static final String WRITE = "write_id";
  static final String DUE_INDEX = "due";
  static final String DUE_SHARD = "due_shard";
  static final String DUE_AT = "due_at";
  static final String DUE_GROUP = "due_group";

  private static final String FORMAT = "format";
  private static final String BODY = "body";

  private DynamoLayout() {}

  public static CreateTableRequest definition(String name) {
    return CreateTableRequest.builder()
        .tableName(name)
        .billingMode(BillingMode.PAY_PER_REQUEST)
        .attributeDefinitions(
            attribute(PARTITION, ScalarAttributeType.S),
            attribute(SORT, ScalarAttributeType.S),
            attribute(DUE_SHARD, ScalarAttributeType.N),
            attribute(DUE_AT, ScalarAttributeType.N))
        .keySchema(keySchema(PARTITION, SORT))
        .globalSecondaryIndexes(
            GlobalSecondaryIndex.builder()
                .indexName(DUE_INDEX)
                .keySchema(keySchema(DUE_SHARD, DUE_AT))
                .projection(
                    p ->
                        p.projectionType(ProjectionType.INCLUDE)
                            .nonKeyAttributes(DUE_GROUP, EXPIRES_AT))
                .build())
        .build();
  }

  static Map<String, AttributeValue> attributes(Key key) {
    return Map.of(
        PARTITION, AttributeValue.fromS(key.partition()), SORT, AttributeValue.fromS(key.sort()));
  }

  static Map<String, AttributeValue> attributes(Item item, DueShards shards) {
    Map<String, AttributeValue> attributes = new HashMap<>(attributes(item.key()));
    attributes.put(FORMAT, number(item.format()));
    attributes.put(VERSION, number(item.version()));
    attributes.put(BODY, StoredBody.of(item));
    if (item.expiresAt() != null) {
      attributes.put(EXPIRES_AT, number(item.expiresAt().getEpochSecond()));
    }
    if (item.due() != null) {
      attributes.put(DUE_SHARD, number(shards.shardOf(item.key())));
      attributes.put(DUE_AT, number(item.due().at()));
      attributes.put(DUE_GROUP, AttributeValue.fromS(item.due().group()));
    }
    return attributes;
  }

  static Key key(Map<String, AttributeValue> attributes) {
    return new Key(text(attributes, PARTITION), text(attributes, SORT));
  }

  static Item item(Map<String, AttributeValue> attributes) {
    Key key = key(attributes);
    int format = Item.checkFormat(key, number(attributes, FORMAT));
    return new Item(
        key,
        number(attributes, VERSION),
        StoredBody.read(key, requireNonNull(attributes.get(BODY), BODY)),
        attributes.containsKey(EXPIRES_AT)
            ? Instant.ofEpochSecond(number(attributes, EXPIRES_AT))
            : null,
        attributes.containsKey(DUE_AT)
            ? new Item.Due(number(attributes, DUE_AT), text(attributes, DUE_GROUP))
            : null,
        format);
  }

  /**
   * Reads an entry of the due index. Its partition and group are interned, since a million entries
   * share only a few.
   */
  static Table.DueItem dueItem(Map<String, AttributeValue> entry) {
    return new Table.DueItem(
        new Key(text(entry, PARTITION).intern(), text(entry, SORT)),
        text(entry, DUE_GROUP).intern());
  }

  static AttributeValue number(long value) {
    return AttributeValue.fromN(Long.toString(value));
  }

  static long number(Map<String, AttributeValue> attributes, String name) {
    return Long.parseLong(requireNonNull(attributes.get(name), name).n());
  }

  static String text(Map<String, AttributeValue> attributes, String name) {
    return requireNonNull(attributes.get(name), name).s();
  }

  private static AttributeDefinition attribute(String name, ScalarAttributeType type) {
    return AttributeDefinition.builder().attributeName(name).attributeType(type).build();
  }

  private static List<KeySchemaElement> keySchema(String hash, String range) {
    return List.of(
        KeySchemaElement.builder().attributeName(hash).keyType(KeyType.HASH).build(),
        KeySchemaElement.builder().attributeName(range).keyType(KeyType.RANGE).build());
  }
}
