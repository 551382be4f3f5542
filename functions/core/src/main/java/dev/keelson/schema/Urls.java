package dev.keelson.schema;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads the URLs that users supply. No error repeats a URL, since it may hold a token. */
public final class Urls {
  private static final int MAX_PORT = 65_535;

  private Urls() {}

  public static Optional<URI> read(String text, Place at) {
    URI url;
    try {
      url = new URI(text.strip()).parseServerAuthority();
    } catch (URISyntaxException e) {
      return invalid(at, "is not a valid URL: " + e.getReason().toLowerCase(Locale.ROOT));
    }
    String scheme = requireNonNullElse(url.getScheme(), "").toLowerCase(Locale.ROOT);
    if (!List.of("http", "https").contains(scheme) || url.getHost() == null) {
      return invalid(at, "must be a URL that starts with http:// or https:// and names a host");
    }
    if (url.getRawUserInfo() != null) {
      return invalid(at, "must not hold a user name or password");
    }
    if (url.getPort() == 0 || url.getPort() > MAX_PORT) {
      return invalid(at, "must have a port from 1 to " + MAX_PORT);
    }
    return Optional.of(url);
  }

  private static Optional<URI> invalid(Place at, String message) {
    return at.refuse(Fault.Code.INVALID_VALUE, message);
  }
}
