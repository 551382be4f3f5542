package dev.keelson.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keelson.secret.DataKey;
import dev.keelson.secret.SecureTokens;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.text.BadInput;
import dev.keelson.text.Times;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.spec.KeySpec;
import java.time.Instant;
import java.util.HexFormat;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * The format of an export: a header, one line of JSON for each item, and a footer that shows
 * whether the file is whole. Secrets stay sealed, and the key to them is sealed with a password.
 */
final class ExportFile {
  private static final int ROUNDS = 600_000;
  private static final int KEY_BITS = 256;

  /** The first line. {@code keelsonExport} is the stored format of the items. */
  record Header(int keelsonExport, String exportedAt, String salt, String sealedKey) {
    static Header of(String dataKey, String password, long now) {
      String salt = SecureTokens.token();
      return new Header(
          Item.FORMAT, Times.format(now), salt, DataKey.seal(dataKey, deriveKey(password, salt)));
    }

    String dataKey(String password) {
      try {
        return DataKey.open(sealedKey, deriveKey(password, salt));
      } catch (IllegalStateException e) {
        throw new BadInput("the password is not the one that this export was made with", e);
      }
    }
  }

  /** One item. */
  record Row(
      String partition,
      String sort,
      long version,
      @Nullable Long expiresAt,
      Item.@Nullable Due due,
      String body) {
    static Row of(Item item) {
      Instant expiresAt = item.expiresAt();
      return new Row(
          item.key().partition(),
          item.key().sort(),
          item.version(),
          expiresAt == null ? null : expiresAt.getEpochSecond(),
          item.due(),
          item.body());
    }

    Item item() {
      return new Item(
          new Key(partition, sort),
          version,
          body,
          expiresAt == null ? null : Instant.ofEpochSecond(expiresAt),
          due);
    }
  }

  /** The last line: the SHA-256 of all the lines before it, without their line ends. */
  record Footer(long items, String sha256) {}

  private ExportFile() {}

  static MessageDigest digest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }

  private static String deriveKey(String password, String salt) {
    KeySpec recipe = new PBEKeySpec(password.toCharArray(), salt.getBytes(UTF_8), ROUNDS, KEY_BITS);
    try {
      return HexFormat.of()
          .formatHex(
              SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                  .generateSecret(recipe)
                  .getEncoded());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java runtime has PBKDF2", e);
    }
  }
}
