package dev.keelson.login;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keelson.http.HttpProblem;
import dev.keelson.http.Request;
import jakarta.inject.Singleton;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds out who made a request, from HTTP Basic or the login cookie. */
@Singleton
public final class Authenticator {
  public static final String WRONG_LOGIN = "the name or the password is wrong";

  private static final String BASIC = "basic ";

  private final Logins logins;
  private final PasswordCheck passwords;

  Authenticator(Logins logins, PasswordCheck passwords) {
    this.logins = logins;
    this.passwords = passwords;
  }

  /** Returns the caller, or refuses the request with 401. */
  public Caller identify(Request request) {
    Optional<String> basic =
        request
            .header("authorization")
            .filter(header -> header.toLowerCase(Locale.ROOT).startsWith(BASIC));
    if (basic.isPresent()) {
      return basic(basic.get().substring(BASIC.length()).strip(), request);
    }
    return request
        .cookie(Logins.COOKIE)
        .flatMap(logins::find)
        .orElseThrow(() -> unknown(request, "log in with POST /auth, or use HTTP Basic"));
  }

  /**
   * Refuses a request from a page of another origin, which guards against cross-site request
   * forgery. It relies on headers that the browser sets and a page cannot change.
   */
  public static void refuseOtherOrigins(Request request) {
    boolean foreign =
        request
            .header("sec-fetch-site")
            .map(site -> !site.equals("same-origin") && !site.equals("none"))
            .orElse(false);
    String own =
        (request.isHttps() ? "https://" : "(https?)://")
            + Pattern.quote(request.header("host").orElse(""));
    if (foreign
        || request.header("origin").filter(origin -> !origin.matches("(?i)" + own)).isPresent()) {
      throw new HttpProblem(403, "changes cannot be made from a page of another origin");
    }
  }

  private Caller basic(String encoded, Request request) {
    String[] parts;
    try {
      parts = new String(Base64.getDecoder().decode(encoded), UTF_8).split(":", 2);
    } catch (IllegalArgumentException notBase64) {
      parts = new String[0];
    }
    if (parts.length < 2) {
      throw unknown(request, "HTTP Basic takes name:password in base64");
    }
    return new Caller(
        passwords
            .check(parts[0], parts[1], request)
            .orElseThrow(() -> unknown(request, WRONG_LOGIN)),
        null);
  }

  /**
   * Returns a 401. A browser gets no Basic challenge, which would make it show a login dialog of
   * its own.
   */
  private static HttpProblem unknown(Request request, String message) {
    HttpProblem problem = new HttpProblem(401, message);
    return request.header("sec-fetch-mode").isPresent()
        ? problem
        : problem.header("www-authenticate", "Basic realm=\"Keelson\", charset=\"UTF-8\"");
  }
}
