package dev.keelson.check;

import dev.keelson.text.BadInput;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;

/** Calls an installation over HTTP, and keeps the cookie of its login. It follows no redirect. */
public final class HttpApiClient implements ApiClient {
  /** The timeout of a request, which is longer than API Gateway's own. */
  private static final Duration TIMEOUT = Duration.ofSeconds(35);

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final String base;
  private volatile String cookie = "";

  /** Takes the installation's URL, or that of its console. */
  public HttpApiClient(URI url) {
    base =
        (url.getScheme() + "://" + url.getRawAuthority() + url.getRawPath())
            .replaceFirst("(/console(/.*)?|/)$", "");
    if (!url.getScheme().equals("https")
        && !url.getHost().matches("localhost|127(\\.[0-9]+){3}|\\[::1]")) {
      throw new BadInput("the password would travel unencrypted; give an https URL");
    }
  }

  @Override
  public Answer send(String method, String path, String body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(base + path))
            .timeout(TIMEOUT)
            .header("Content-Type", "application/json")
            .method(method, HttpRequest.BodyPublishers.ofString(body));
    if (!cookie.isEmpty()) {
      request.header("Cookie", cookie);
    }
    try {
      HttpResponse<String> reply = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
      reply.headers().firstValue("Set-Cookie").ifPresent(set -> cookie = set.split(";", 2)[0]);
      return new Answer(reply.statusCode(), reply.body());
    } catch (IOException e) {
      throw new CheckFailure("no answer from " + base + ": " + e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CheckFailure("stopped while waiting for " + base);
    }
  }
}
