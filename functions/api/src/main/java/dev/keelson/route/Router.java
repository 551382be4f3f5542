package dev.keelson.route;

import static java.util.Objects.requireNonNull;

import dev.keelson.http.HttpProblem;
import dev.keelson.http.Request;
import dev.keelson.http.Response;
import dev.keelson.log.ActivityLog;
import dev.keelson.login.Authenticator;
import dev.keelson.login.Caller;
import dev.keelson.user.Permission;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Finds a request's route, and checks its origin, its login and its permission, in that order. */
@Singleton
public final class Router {
  private final List<Route> routes = new ArrayList<>();
  private final Authenticator authenticator;
  private final ActivityLog log;

  private record Match(Route route, List<String> values) {}

  Router(List<Routes> groups, Authenticator authenticator, ActivityLog log) {
    this.authenticator = authenticator;
    this.log = log;
    groups.forEach(group -> routes.addAll(group.routes()));
    routes.add(
        Route.of(
            "GET /openapi.json",
            Access.ANYONE,
            200,
            "This description.",
            call -> Response.ok(OpenApi.of(routes))));
  }

  public Response respond(Request request) {
    Match match = find(request);
    Route route = match.route();
    if (!route.method().equals("GET")) {
      Authenticator.refuseOtherOrigins(request);
    }
    Caller caller = route.access().needsLogin() ? authenticator.identify(request) : null;
    Permission needed = route.access().permission();
    if (needed != null && !requireNonNull(caller).user().permissions().contains(needed)) {
      throw new HttpProblem(403, "this needs the permission " + needed.spelling());
    }
    request.requireBodyWithin(route.maxBodyBytes());
    return route.handler().apply(new ApiCall(request, route, match.values(), caller, log));
  }

  /**
   * Finds a request's route. A literal segment wins over a parameter, so {@code /users/self} is
   * never an id.
   */
  private Match find(Request request) {
    List<String> segments = List.of(request.path().split("/", -1));
    List<Match> matches = new ArrayList<>();
    routes.forEach(
        route -> route.match(segments).ifPresent(values -> matches.add(new Match(route, values))));
    int fewest =
        matches.stream()
            .mapToInt(match -> match.values().size())
            .min()
            .orElseThrow(
                () -> new HttpProblem(404, "there is no such route; /openapi.json lists them"));
    matches.removeIf(match -> match.values().size() > fewest);
    String method = request.method().equals("HEAD") ? "GET" : request.method();
    return matches.stream()
        .filter(match -> match.route().method().equals(method))
        .findFirst()
        .orElseThrow(
            () -> {
              String allowed =
                  matches.stream()
                      .map(match -> match.route().method())
                      .sorted()
                      .collect(Collectors.joining(", "));
              return new HttpProblem(405, "this route takes " + allowed).header("allow", allowed);
            });
  }
}
