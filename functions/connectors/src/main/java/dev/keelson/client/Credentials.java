package dev.keelson.client;

import dev.keelson.secret.SecureTokens;

/** An API key and its secret. */
public record Credentials(String key, String secret) {
  /** Names them in the table without revealing them. */
  public String fingerprint() {
    return SecureTokens.hashOf(key + " " + secret);
  }

  /** Exchanges sometimes repeat what they were sent. */
  public String redact(String text) {
    return text.replace(secret, "***").replace(key, "***");
  }

  @Override
  public String toString() {
    return "credentials";
  }
}
