package dev.keelson.inbound;

import dev.keelson.directory.Directory;
import dev.keelson.secret.SecureTokens;
import dev.keelson.storage.Table;
import dev.keelson.storage.Versioned;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;

/** The stored signal URLs. */
@Singleton
public record SignalUrls(Directory<SignalUrl> directory) {
  private static final int ID_LENGTH = 20;

  @Inject
  public SignalUrls(Table table, Clock clock) {
    this(new Directory<>(table, clock, "signal", SignalUrl.class));
  }

  public Optional<SignalUrl> withToken(String token) {
    return directory
        .find(token.substring(0, Math.min(ID_LENGTH, token.length())))
        .map(Versioned::value)
        .filter(signal -> SecureTokens.matches(token, signal.tokenHash()));
  }
}
