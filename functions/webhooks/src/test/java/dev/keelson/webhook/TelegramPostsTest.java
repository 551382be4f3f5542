package dev.keelson.webhook;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.fixture.BotServer;
import dev.keelson.fixture.Store;
import dev.keelson.fixture.TelegramTest;
import dev.keelson.inbound.MessageLog;
import dev.keelson.inbound.TelegramBot;
import dev.keelson.inbound.TelegramStore;
import dev.keelson.message.Channel;
import dev.keelson.message.Post;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TelegramPostsTest extends TelegramTest {

  private static final String NOTHING = "{type: placeholder}";

  @Override
  protected Store store() {
    return Store.SQLITE;
  }

  private void changeBot(long id) {
    TelegramStore store = new TelegramStore(keelson.table.unwatched(), keelson.clock);
    TelegramBot old = store.bot().orElseThrow();
    store.setBot(
        new TelegramBot(
            old.token(),
            old.url(),
            old.webhookUrl(),
            old.webhookSecret(),
            old.webhookSecretHash(),
            new TelegramBot.Profile(id, "other_bot", "Other")));
  }

  private ObjectNode post(int id, String text) {
    return BotServer.post(-5, id, "a", text, keelson.clock.millis());
  }

  @ParameterizedTest
  @CsvSource({"private,2", "group,2", "supergroup,1", "channel,1"})
  void anotherBotsMessageIdsAreNewExceptWhereAllMembersShareThem(String type, int expected) {
    String run =
        keelson.startRun(
            onSignal(matcher("chatrooms: [-5], usernames: ['*'], patterns: ['.']"), NOTHING),
            Map.of());
    ObjectNode update = post(1, "hello");
    update.withObject("/message/chat").put("type", type);

    update(update).ok();
    changeBot(777);
    update(update).ok();
    changeBot(777);
    update(update).ok();
    keelson.deliver();

    assertThat(matched(run, 0)).hasSize(expected);
  }

  @Test
  void aForwardedMessageIsAsOldAsItsOriginal() {
    String run =
        keelson.startRun(
            onSignal(
                matcher("chatrooms: [-5], usernames: ['*'], max_age: 5m, patterns: ['.']"),
                NOTHING),
            Map.of());

    for (int minutes : List.of(4, 6)) {
      ObjectNode update = post(minutes, minutes + " minutes");
      update
          .withObject("/message/forward_origin")
          .put("type", "channel")
          .put("date", keelson.clock.millis() / 1000 - 60L * minutes);
      update(update).ok();
    }
    keelson.deliver();

    assertThat(matched(run, 0)).containsExactly("4 minutes");
  }

  @Test
  void aReplyKeepsItsParentAndItsAuthor() {
    ObjectNode reply = post(9, "close");
    reply.withObject("/message/reply_to_message").put("message_id", 4);
    ObjectNode inTopic = post(10, "hello");
    inTopic
        .withObject("/message/reply_to_message")
        .put("message_id", 2)
        .putObject("forum_topic_created");

    update(reply).ok();
    update(inTopic).ok();

    assertThat(new MessageLog(keelson.table.unwatched()).after(Channel.telegram(-5), 0, 10))
        .extracting(entry -> entry.message().post())
        .containsExactly(new Post(9, "7", 4L, null, false), new Post(10, "7", null, null, false));
  }
}
