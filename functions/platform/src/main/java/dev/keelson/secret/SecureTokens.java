package dev.keelson.secret;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keelson.text.Ids;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;

/** Makes ids and tokens that nobody can guess, and hashes tokens for storage. */
public final class SecureTokens {
  /**
   * The generator. It reads the system's entropy each time, so copies of a function's snapshot do
   * not repeat each other.
   */
  private static final SecureRandom RANDOM = new SecureRandom();

  private static final int TOKEN_BYTES = 32;

  private SecureTokens() {}

  public static String id() {
    return Ids.random(RANDOM);
  }

  /** Returns 256 random bits, in characters that are safe in a URL, a header and a cookie. */
  public static String token() {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes(TOKEN_BYTES));
  }

  /**
   * Returns the hash that is stored in place of a token. A token is too long to guess, so a fast
   * hash is enough.
   */
  public static String hashOf(String token) {
    return HexFormat.of().formatHex(Ids.sha256(token));
  }

  /** Returns a random version for an item, small enough for a double to hold exactly. */
  public static long version() {
    return RANDOM.nextLong(1L << 53);
  }

  public static byte[] bytes(int count) {
    byte[] bytes = new byte[count];
    RANDOM.nextBytes(bytes);
    return bytes;
  }

  /** Returns whether a token has this hash. The comparison takes constant time. */
  public static boolean matches(String token, String hash) {
    return MessageDigest.isEqual(hashOf(token).getBytes(UTF_8), hash.getBytes(UTF_8));
  }
}
