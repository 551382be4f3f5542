package dev.keelson.user;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.password4j.Argon2Function;
import com.password4j.types.Argon2;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Type;
import dev.keelson.schema.Types;
import dev.keelson.secret.SecureTokens;
import java.text.Normalizer;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rule for passwords, and their hashes: Argon2id with 19 MiB and two passes, as OWASP asks. */
public final class Passwords {
  public static final int MAX_LENGTH = 1024;

  /** The type of a new password. No error repeats the password. */
  public static final Type<String> NEW =
      Types.STRING
          .check(
              Passwords::meetsTheRule,
              Fault.Code.INVALID_VALUE,
              "must have 8 to 1024 characters, with an upper-case letter, a lower-case letter, a digit and a special character")
          .keywords(
              schema ->
                  schema
                      .put("format", "password")
                      .put("minLength", 8)
                      .put("maxLength", MAX_LENGTH));

  private static final Argon2Function ARGON2 =
      Argon2Function.getInstance(19 * 1024, 2, 1, 32, Argon2.ID);
  private static final int SALT_BYTES = 16;

  /**
   * Limits concurrent hashing to two, since each hash takes 19 MiB. A flood of logins has to queue.
   */
  private static final Semaphore HASHING = new Semaphore(2, true);

  private Passwords() {}

  public static String hash(String password) {
    return queued(() -> ARGON2.hash(bytes(password), SecureTokens.bytes(SALT_BYTES)).getResult());
  }

  /**
   * Returns whether a password has this hash. For a null hash it does the same work, so that timing
   * does not reveal which names exist.
   */
  public static boolean matches(String password, @Nullable String hash) {
    if (hash == null) {
      hash(password);
      return false;
    }
    return queued(
        () ->
            Argon2Function.getInstanceFromHash(hash).check(bytes(password), hash.getBytes(UTF_8)));
  }

  public static String generate() {
    return Stream.generate(() -> SecureTokens.token().substring(0, 24).replace('_', '-'))
        .filter(password -> meetsTheRule(password) && !password.startsWith("-"))
        .findFirst()
        .orElseThrow();
  }

  private static boolean meetsTheRule(String password) {
    int length = password.codePointCount(0, password.length());
    return length >= 8
        && length <= MAX_LENGTH
        && password.codePoints().anyMatch(Character::isUpperCase)
        && password.codePoints().anyMatch(Character::isLowerCase)
        && password.codePoints().anyMatch(Character::isDigit)
        && password.codePoints().anyMatch(c -> !Character.isLetterOrDigit(c));
  }

  /**
   * Returns a password's bytes in normal form, since keyboards differ in how they compose accented
   * letters.
   */
  private static byte[] bytes(String password) {
    return Normalizer.normalize(password, Normalizer.Form.NFC).getBytes(UTF_8);
  }

  private static <T> T queued(Supplier<T> work) {
    HASHING.acquireUninterruptibly();
    try {
      return work.get();
    } finally {
      HASHING.release();
    }
  }
}
