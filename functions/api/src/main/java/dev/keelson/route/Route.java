package dev.keelson.route;

import dev.keelson.http.Response;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One operation of the API. The router and the OpenAPI description are both made from these.
 *
 * @param path with parameters such as {@code {id}}
 * @param status the HTTP status of a success
 */
public record Route(
    String method,
    String path,
    Access access,
    int status,
    String summary,
    @Nullable Shape<Values> body,
    int maxBodyBytes,
    List<String> parameters,
    Function<ApiCall, Response> handler) {

  private static final int MAX_BODY_BYTES = 1 << 20;

  /** Declares a route. The operation is a method and a path, as in {@code GET /users}. */
  public static Route of(
      String operation,
      Access access,
      int status,
      String summary,
      Function<ApiCall, Response> handler) {
    String[] parts = operation.split(" ", 2);
    return new Route(
        parts[0], parts[1], access, status, summary, null, MAX_BODY_BYTES, List.of(), handler);
  }

  /** Returns the shape of a body with these fields. */
  public static Shape<Values> fields(Field<?>... fields) {
    return Shape.of("body", "The request's body.", List.of(fields), values -> values);
  }

  public Route withBody(Shape<Values> shape) {
    return withBody(shape, maxBodyBytes);
  }

  public Route withBody(Shape<Values> shape, int maxBytes) {
    return new Route(method, path, access, status, summary, shape, maxBytes, parameters, handler);
  }

  public Route withQuery(List<String> names) {
    return new Route(method, path, access, status, summary, body, maxBodyBytes, names, handler);
  }

  /** Returns the values of the path's parameters, if the segments match this route. */
  Optional<List<String>> match(List<String> segments) {
    String[] own = path.split("/", -1);
    if (own.length != segments.size()) {
      return Optional.empty();
    }
    List<String> values = new ArrayList<>();
    for (int i = 0; i < own.length; i++) {
      if (own[i].startsWith("{") && !segments.get(i).isEmpty()) {
        values.add(segments.get(i));
      } else if (!own[i].equals(segments.get(i))) {
        return Optional.empty();
      }
    }
    return Optional.of(values);
  }
}
