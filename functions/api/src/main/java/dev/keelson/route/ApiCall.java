package dev.keelson.route;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.http.Request;
import dev.keelson.http.Response;
import dev.keelson.listing.Query;
import dev.keelson.log.ActivityLog;
import dev.keelson.login.Caller;
import dev.keelson.schema.Values;
import dev.keelson.service.Actor;
import dev.keelson.text.Excerpts;
import dev.keelson.user.User;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request that has been matched to a route and authorised, as the route's handler gets it. */
public final class ApiCall {
  private final Request request;
  private final Route route;
  private final List<String> pathValues;
  private final @Nullable Caller caller;
  private final ActivityLog log;

  ApiCall(
      Request request,
      Route route,
      List<String> pathValues,
      @Nullable Caller caller,
      ActivityLog log) {
    this.request = request;
    this.route = route;
    this.pathValues = pathValues;
    this.caller = caller;
    this.log = log;
  }

  public Request request() {
    return request;
  }

  public Caller caller() {
    return requireNonNull(caller);
  }

  public User user() {
    return caller().user();
  }

  /** Returns the path's first parameter. */
  public String id() {
    return pathValue(0);
  }

  public String pathValue(int index) {
    return pathValues.get(index);
  }

  public Query query() {
    return new Query(request.query());
  }

  /** Parses the body, or refuses the request with a 400 that lists all its faults. */
  public Values body() {
    return requireNonNull(route.body()).parse(request.json());
  }

  /** Logs a change that the caller has made, such as {@code deleted the user "x"}. */
  public void log(String action, String name) {
    log.change(user().name(), action + " " + Excerpts.quote(name));
  }

  public void log(String action) {
    log.change(user().name(), action);
  }

  /** The user, as the one who acts on a run. */
  public Actor actor() {
    return new Actor(user().name());
  }

  public Response created(ObjectNode thing) {
    return Response.json(201, thing)
        .header("location", request.base() + route.path() + "/" + thing.path("id").asText());
  }
}
