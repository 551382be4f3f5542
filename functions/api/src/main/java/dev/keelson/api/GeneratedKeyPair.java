package dev.keelson.api;

import dev.keelson.secret.Vault;
import java.security.Key;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Optional;

/**
 * An Ed25519 key pair that Keelson makes for an exchange. Nothing is stored until a config is saved
 * with it, so a config's old key keeps trading while a person registers the new one.
 *
 * @param publicKey as PEM
 * @param secret the private key, encrypted so that only this installation can read it
 */
record GeneratedKeyPair(String publicKey, String secret) {
  private static final String PREFIX = "key-pair:";
  private static final String OWNER = "a key pair";

  static GeneratedKeyPair create(Vault vault) {
    try {
      KeyPair pair = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
      return new GeneratedKeyPair(
          pem("PUBLIC", pair.getPublic()),
          PREFIX + vault.seal(pem("PRIVATE", pair.getPrivate()), OWNER));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Returns the private key of a generated {@code secret} as PEM, and any other secret as it is.
   * Empty if a generated one is damaged, or comes from another installation.
   */
  static Optional<String> open(String secret, Vault vault) {
    try {
      return Optional.of(
          secret.startsWith(PREFIX)
              ? vault.open(secret.substring(PREFIX.length()), OWNER)
              : secret);
    } catch (Vault.Unreadable e) {
      return Optional.empty();
    }
  }

  /** An Ed25519 key fits on one line. */
  private static String pem(String label, Key key) {
    return "-----BEGIN %s KEY-----\n%s\n-----END %s KEY-----\n"
        .formatted(label, Base64.getEncoder().encodeToString(key.getEncoded()), label);
  }
}
