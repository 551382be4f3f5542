package dev.keelson.api;

import dev.keelson.http.HttpProblem;
import dev.keelson.http.Request;
import dev.keelson.http.Response;
import dev.keelson.route.Access;
import dev.keelson.route.ApiCall;
import dev.keelson.route.Route;
import dev.keelson.route.Routes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** The web console's files. They hold no data, so they need no login. */
@Singleton
final class ConsoleRoutes implements Routes {
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'";

  /** The bundler puts a hash of the content into such a name. */
  private static final Pattern HASHED = Pattern.compile("assets/.+-[\\w-]{8}\\.\\w+");

  private static final Pattern GZIP =
      Pattern.compile("(?i)(^|,)\\s*gzip\\s*(,|$|;(?!\\s*q=0(\\.0*)?\\s*(,|$)))");

  private final Map<String, ConsoleFile> files = new ConcurrentHashMap<>();

  @Override
  public List<Route> routes() {
    return List.of(
        Route.of("GET /", Access.ANYONE, 302, "Go to the console.", ConsoleRoutes::redirect),
        Route.of("GET /console", Access.ANYONE, 302, "Go to the console.", ConsoleRoutes::redirect),
        Route.of(
            "GET /console/",
            Access.ANYONE,
            200,
            "Get the console's page.",
            call -> send("index.html", call.request())),
        Route.of(
            "GET /console/assets/{file}",
            Access.ANYONE,
            200,
            "Get one of the console's files.",
            call -> send("assets/" + call.pathValue(0), call.request())));
  }

  /** The page's URLs are relative, so they need the final slash. */
  private static Response redirect(ApiCall call) {
    return Response.empty(302).header("location", call.request().base() + "/console/");
  }

  private Response send(String name, Request request) {
    ConsoleFile file =
        files.computeIfAbsent(
            name,
            missing ->
                ConsoleFile.read(missing)
                    .orElseThrow(
                        () -> new HttpProblem(404, "this build's console has no such file")));
    boolean gzip = GZIP.matcher(request.header("accept-encoding").orElse("")).find();
    return file.toResponse(gzip)
        .header("vary", "accept-encoding")
        .header(
            "cache-control",
            HASHED.matcher(name).matches() ? "public, max-age=31536000, immutable" : "no-cache")
        .header("content-security-policy", POLICY)
        .header("cross-origin-opener-policy", "same-origin")
        .header("referrer-policy", "same-origin");
  }
}
