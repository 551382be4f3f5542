package dev.keelson.secret;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Keyed hashes. */
public final class Hmac {
  private static final String SHA256 = "HmacSHA256";

  private Hmac() {}

  /** Returns the HMAC-SHA256 of a text, in lower-case hex. */
  public static String sha256(String key, String text) {
    try {
      Mac mac = Mac.getInstance(SHA256);
      mac.init(new SecretKeySpec(key.getBytes(UTF_8), SHA256));
      return HexFormat.of().formatHex(mac.doFinal(text.getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java runtime has " + SHA256, e);
    }
  }
}
