package dev.keelson.webhook;

import dev.keelson.http.HttpProblem;
import dev.keelson.http.Request;
import dev.keelson.inbound.MessageReceiver;
import dev.keelson.inbound.SignalUrl;
import dev.keelson.inbound.SignalUrls;
import dev.keelson.message.Channel;
import dev.keelson.message.Message;
import dev.keelson.schema.Documents;
import dev.keelson.secret.SecureTokens;
import dev.keelson.text.BadInput;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.function.Consumer;

/**
 * Takes in what is posted to a signal URL. Two equal bodies are two signals, unless they have the
 * same {@code Idempotency-Key}, or the first was answered with a 5xx.
 */
@Singleton
final class SignalPosts {
  private static final int MAX_BODY_BYTES = 16 * 1024;

  private final SignalUrls signals;
  private final MessageReceiver receiver;
  private final RetryDeduplicator deduplicator;
  private final Clock clock;

  SignalPosts(
      SignalUrls signals, MessageReceiver receiver, RetryDeduplicator deduplicator, Clock clock) {
    this.signals = signals;
    this.receiver = receiver;
    this.deduplicator = deduplicator;
    this.clock = clock;
  }

  void receive(String token, Request request) {
    SignalUrl signal =
        signals
            .withToken(token)
            .orElseThrow(() -> new HttpProblem(404, "there is no such signal URL"));
    request.requireBodyWithin(MAX_BODY_BYTES);
    String text = Documents.decodeLeniently(request.body()).content();
    if (text.isBlank()) {
      throw new BadInput("the body is empty");
    }
    Consumer<String> store =
        id -> {
          long now = clock.millis();
          receiver.accept(
              Channel.signal(signal.name()), new Message(id, now, now, null, text, null));
        };
    request
        .header("idempotency-key")
        .map(SecureTokens::hashOf)
        .ifPresentOrElse(store, () -> deduplicator.storeOnce(signal, text, store));
  }
}
