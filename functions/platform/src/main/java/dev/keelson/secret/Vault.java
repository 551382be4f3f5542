package dev.keelson.secret;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keelson.schema.Fault;
import dev.keelson.schema.InvalidDocument;
import dev.keelson.text.Ids;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.ProviderException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.Supplier;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Encrypts (seals) and decrypts (opens) secrets with AES-256-GCM, under one key. It also makes the
 * masks that replies show in place of secrets.
 */
public final class Vault {
  private static final String MASK = "********";
  private static final int MASK_TAG_LENGTH = 8;
  private static final int NONCE_BYTES = 12;
  private static final int TAG_BITS = 128;

  /**
   * The placeholder for a secret that cannot be decrypted. It is not the mask of any secret, so it
   * is refused if it is sent back.
   */
  private static final String UNREADABLE = MASK + "unreadable";

  private final Supplier<String> source;
  private volatile @Nullable String keyText;

  /** Thrown for a secret that was sealed with another key, or is damaged. */
  public static final class Unreadable extends IllegalStateException {
    private Unreadable(String owner, Exception cause) {
      super(
          "a secret of " + owner + " does not open with this installation's key; enter it again",
          cause);
    }
  }

  /**
   * Creates a vault whose key is a long random text. An import replaces the key under a running
   * function, so the source is asked again before each seal, and when a secret does not open.
   */
  public Vault(Supplier<String> source) {
    this.source = source;
  }

  /** Returns a vault with a random key that is never stored. */
  public static Vault temporary() {
    String key = SecureTokens.token();
    return new Vault(() -> key);
  }

  /**
   * Encrypts a secret. The result opens only for the same owner, so it cannot be moved to another
   * item.
   */
  public String seal(String secret, String owner) {
    byte[] nonce = SecureTokens.bytes(NONCE_BYTES);
    byte[] sealed = crypt(Cipher.ENCRYPT_MODE, freshKey(), nonce, secret.getBytes(UTF_8), owner);
    return Base64.getEncoder()
        .encodeToString(
            ByteBuffer.allocate(NONCE_BYTES + sealed.length).put(nonce).put(sealed).array());
  }

  public String open(String sealed, String owner) {
    String key = key();
    try {
      return open(key, sealed, owner);
    } catch (Unreadable underOldKey) {
      return open(freshKey(), sealed, owner);
    }
  }

  /**
   * Decrypts a secret, or returns a placeholder if that fails. A lost secret can then still be
   * shown as a mask and replaced.
   */
  public String openOrPlaceholder(String sealed, String owner) {
    try {
      return open(sealed, owner);
    } catch (Unreadable lost) {
      return UNREADABLE;
    }
  }

  /**
   * Returns the mask that replies show instead of a secret. It differs for each secret and
   * destination, so a mask that is sent back identifies its secret, and cannot be used to send that
   * secret somewhere else.
   */
  public String mask(Secret secret) {
    if (secret.value().equals(UNREADABLE)) {
      return UNREADABLE;
    }
    String tag = Hmac.sha256("mask " + key(), secret.destination() + "\n" + secret.value());
    return MASK + tag.substring(0, MASK_TAG_LENGTH);
  }

  public static boolean isMask(String text) {
    return text.startsWith(MASK);
  }

  /**
   * Returns the given value, or the stored secret if the value is its mask. Refuses a mask that
   * matches no stored secret.
   */
  public String unmask(String field, Secret given, List<Secret> stored) {
    if (!isMask(given.value())) {
      return given.value();
    }
    return stored.stream()
        .filter(known -> !known.value().equals(UNREADABLE))
        .filter(
            known ->
                known.destination().equals(given.destination())
                    && mask(known).equals(given.value()))
        .map(Secret::value)
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidDocument(
                    field,
                    Fault.Code.INVALID_VALUE,
                    "is masked, and no secret is stored for this server; enter the real value"));
  }

  private byte[] crypt(int mode, String key, byte[] nonce, byte[] input, String owner) {
    try {
      Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
      cipher.init(
          mode,
          new SecretKeySpec(Ids.sha256("seal " + key), "AES"),
          new GCMParameterSpec(TAG_BITS, nonce));
      cipher.updateAAD(owner.getBytes(UTF_8));
      return cipher.doFinal(input);
    } catch (GeneralSecurityException e) {
      throw new Unreadable(owner, e);
    }
  }

  private String open(String key, String sealed, String owner) {
    try {
      byte[] bytes = Base64.getDecoder().decode(sealed);
      byte[] body = Arrays.copyOfRange(bytes, NONCE_BYTES, bytes.length);
      return new String(
          crypt(Cipher.DECRYPT_MODE, key, Arrays.copyOf(bytes, NONCE_BYTES), body, owner), UTF_8);
    } catch (IllegalArgumentException | ProviderException damaged) {
      throw new Unreadable(owner, damaged);
    }
  }

  private String key() {
    String key = keyText;
    return key == null ? freshKey() : key;
  }

  private String freshKey() {
    String key = source.get();
    keyText = key;
    return key;
  }
}
