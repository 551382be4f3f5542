package dev.keelson.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.regex.Pattern;

/** Ids: 20 characters of {@code 0-9a-v}, which hold 100 bits. */
public final class Ids {
  private static final int LENGTH = 20;
  private static final int BYTES = 13;
  private static final Pattern FORM = Pattern.compile("[0-9a-v]{20}");

  private Ids() {}

  public static boolean isValid(String id) {
    return FORM.matcher(id).matches();
  }

  public static String random(SecureRandom random) {
    byte[] bytes = new byte[BYTES];
    random.nextBytes(bytes);
    return encode(bytes);
  }

  /**
   * Returns an id that depends on the name alone. Stored orders rely on this derivation, so it must
   * not change.
   */
  public static String derived(String name) {
    return encode(sha256(name));
  }

  public static byte[] sha256(String text) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }

  private static String encode(byte[] bytes) {
    String digits = new BigInteger(1, bytes, 0, BYTES).shiftRight(4).toString(32);
    return "0".repeat(LENGTH - digits.length()) + digits;
  }
}
