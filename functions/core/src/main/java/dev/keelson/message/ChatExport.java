package dev.keelson.message;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.Internal;
import dev.keelson.message.MessageSource.Entry;
import dev.keelson.schema.Documents;
import dev.keelson.text.BadInput;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A chat's history, from the {@code result.json} of Telegram Desktop.
 *
 * @param messages oldest first, no two at the same millisecond
 * @param edited how many of them were changed after they were sent
 * @param earlier those from before a run began, which it does not get
 */
public record ChatExport(Channel channel, List<Message> messages, int edited, List<Message> earlier)
    implements MessageSource {
  public static final int MAX_BYTES = 256 << 20;

  /** The Bot API puts -100 before the ids of channels and supergroups. */
  private static final long CHANNEL_IDS = -1_000_000_000_000L;

  private static final String HOW_TO_EXPORT =
      "use \"Export chat history\" in Telegram Desktop, with the format JSON";

  /**
   * The fields of a message that are read. The others make up most of an export, and are skipped.
   */
  private static final Set<String> FIELDS =
      Set.of(
          "id",
          "type",
          "date",
          "date_unixtime",
          "edited",
          "from",
          "from_id",
          "reply_to_message_id",
          "reply_to_peer_id",
          "text");

  private record Sent(long at, String from, String text, Post post) {}

  public ChatExport(Channel channel, List<Message> messages, int edited) {
    this(channel, messages, edited, List.of());
  }

  public static ChatExport read(byte[] bytes) {
    return read(bytes, null);
  }

  public static ChatExport read(byte[] bytes, @Nullable ZoneId zone) {
    try {
      return read(new ByteArrayInputStream(bytes), zone);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads an export as a stream, so that only its messages take memory. The zone is that of the
   * computer which made the export, and only old exports need it.
   */
  @Internal
  public static ChatExport read(InputStream bytes, @Nullable ZoneId zone) throws IOException {
    BufferedReader text = new BufferedReader(Documents.reader(bytes));
    text.mark(1);
    // HTML is the format that Telegram Desktop offers first.
    if (text.read() == '<') {
      throw new BadInput("this is HTML; " + HOW_TO_EXPORT);
    }
    text.reset();
    ExportTimes clock = new ExportTimes(zone);
    List<Sent> posts = new ArrayList<>();
    JsonNode chat =
        Documents.json(
            new ExportRepairReader(text),
            new Documents.StreamedList(
                "messages", Set.of("id", "type"), FIELDS, post -> addSent(post, clock, posts)));
    if (!chat.path("messages").isArray() || !chat.path("id").isIntegralNumber()) {
      throw new BadInput("this is not the export of one chat; " + HOW_TO_EXPORT);
    }
    String type = chat.path("type").asText();
    List<Message> messages = new ArrayList<>();
    long received = Long.MIN_VALUE;
    int edited = 0;
    posts.sort(Comparator.comparingLong(Sent::at));
    for (Sent sent : posts) {
      received = Math.max(received + 1, sent.at());
      // Only the channel itself posts in a channel, so there is no sender to tell apart.
      String sender = type.endsWith("channel") ? null : sent.from();
      edited += sent.post().edited() ? 1 : 0;
      messages.add(
          new Message(
              "export " + messages.size(),
              sent.at(),
              received,
              sender,
              sent.text(),
              null,
              sent.post()));
    }
    return new ChatExport(
        Channel.telegram(botApiId(chat.get("id").asLong(), type)), messages, edited);
  }

  /** Refuses an export of more than {@link #MAX_BYTES}. */
  @Internal
  public static void checkSize(long size) {
    if (size > MAX_BYTES) {
      throw new BadInput("an export may be at most 256 MB; export a shorter period");
    }
  }

  /** Returns the export with the messages from before this time moved to {@link #earlier}. */
  public ChatExport from(long time) {
    return new ChatExport(
        channel,
        messages.stream().filter(message -> message.receivedAt() >= time).toList(),
        edited,
        Stream.concat(
                earlier.stream(), messages.stream().filter(message -> message.receivedAt() < time))
            .toList());
  }

  @Override
  public List<Entry> after(Channel asked, long after, int limit) {
    long end = asked.equals(channel) ? Math.min(messages.size(), after + limit) : 0;
    return LongStream.range(after, end)
        .mapToObj(index -> new Entry(index + 1, messages.get((int) index)))
        .toList();
  }

  private static long botApiId(long id, String type) {
    if (id < 0) {
      return id;
    }
    return type.endsWith("channel") || type.endsWith("supergroup")
        ? CHANNEL_IDS - id
        : type.endsWith("group") ? -id : id;
  }

  private static void addSent(JsonNode post, ExportTimes clock, List<Sent> posts) {
    String text = text(post.path("text"));
    if (post.path("type").asText().equals("message") && !text.isEmpty()) {
      posts.add(new Sent(clock.sentAt(post), post.path("from").asText(""), text, post(post)));
    }
  }

  private static Post post(JsonNode post) {
    JsonNode parent = post.path("reply_to_message_id");
    return new Post(
        post.path("id").asLong(),
        post.path(post.has("from_id") ? "from_id" : "from").asText(""),
        parent.isIntegralNumber() && !post.has("reply_to_peer_id") ? parent.asLong() : null,
        null,
        // Old exports give the start of the epoch, in local time, for a message never edited.
        post.has("edited") && !post.get("edited").asText().startsWith("19"));
  }

  /**
   * Returns a message's plain text. Formatted text is exported as a list of strings and objects.
   */
  private static String text(JsonNode text) {
    if (text.isArray()) {
      return text.valueStream().map(ChatExport::text).collect(Collectors.joining());
    }
    return text.isObject() ? text(text.path("text")) : text.asText("");
  }
}
