package dev.keelson.message;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keelson.text.Times;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ExportReadingTest {

  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

  private static ChatExport read(@Nullable ZoneId zone, String... posts) {
    String messages =
        Stream.of(posts)
            .map(post -> "{'type':'message','text':'x'," + post + "}")
            .collect(Collectors.joining(","));
    String export = "{'type':'private_supergroup','id':1,'messages':[" + messages + "]}";
    return ChatExport.read(export.replace('\'', '"').getBytes(UTF_8), zone);
  }

  @Test
  void localTimesAreReadInTheZoneAndKeepTheirOrderWhenTheClocksGoBack() {
    ChatExport export =
        read(
            BERLIN,
            "'date':'2023-10-29T02:40:00'",
            "'date':'2023-10-29T02:10:00'",
            "'date':'2023-10-29T02:50:00'",
            "'date':'2001-01-01T00:00:00','date_unixtime':'1704067200'");

    assertThat(export.messages())
        .extracting(message -> Times.format(message.sentAt()))
        .containsExactly(
            "2023-10-29T00:40:00Z",
            "2023-10-29T01:10:00Z",
            "2023-10-29T01:50:00Z",
            "2024-01-01T00:00:00Z");
  }

  @Test
  void aTimeThatCannotBeKnownIsRefusedWithWhatToDo() {
    assertThatThrownBy(() -> read(null, "'id':3,'date':'2023-10-29T02:40:00'"))
        .hasMessageContainingAll("message 3", "--time-zone");
    assertThatThrownBy(() -> read(BERLIN, "'id':3,'date':'2023-02-30T02:40:00'"))
        .hasMessageContainingAll("message 3", "2023-02-30");
  }

  @Test
  void aLongExportIsReadInAnyUnicodeEncodingAndItsFaultsKeepTheirPlace() {
    String text = "Цель 🎯".repeat(5000);
    String export =
        "{'id':1,'messages':[{'type':'message','date_unixtime':'1','text':'%s'}\n]}"
            .formatted(text)
            .replace('\'', '"');

    for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE, Charset.forName("UTF-32LE"))) {
      assertThat(ChatExport.read(("\uFEFF" + export).getBytes(charset)).messages())
          .extracting(Message::text)
          .containsExactly(text);
    }
    assertThatThrownBy(() -> ChatExport.read(export.replace("\n]", ",\n]").getBytes(UTF_8)))
        .hasMessageContainingAll("line 2, column 1", "remove the comma");
    byte[] damaged = export.getBytes(UTF_8);
    damaged[damaged.length - 1] = (byte) 0xD0;
    assertThatThrownBy(() -> ChatExport.read(damaged))
        .hasMessageContainingAll("line 2, column 2", "save the file as UTF-8");
  }

  @Test
  void anExportAsHtmlIsRefusedWithTheFormatToChoose() {
    assertThatThrownBy(() -> ChatExport.read("<!DOCTYPE html>\n<html>".getBytes(UTF_8)))
        .hasMessageContainingAll("this is HTML", "the format JSON");
  }

  @Test
  void keepsEachMessagesNumberAuthorParentAndWhetherItWasEdited() {
    ChatExport export =
        read(
            null,
            "'id':7,'date_unixtime':'1','from':'Ann','from_id':'user1','edited':'2024-01-01T00:00:00'",
            "'id':8,'date_unixtime':'2','from':'Ann','reply_to_message_id':7,'edited':'1970-01-01T03:00:00'",
            "'id':9,'date_unixtime':'3','reply_to_message_id':7,'reply_to_peer_id':'channel2'");

    assertThat(export.messages())
        .extracting(Message::post)
        .containsExactly(
            new Post(7, "user1", null, null, true),
            new Post(8, "Ann", 7L, null, false),
            new Post(9, "", null, null, false));
    assertThat(export.edited()).isOne();
  }
}
