package dev.keelson.route;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.http.Response;
import dev.keelson.text.Json;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The OpenAPI 3.1 description of the routes. Each one's permission is in {@code x-permission}. */
final class OpenApi {
  private static final Pattern PATH_PARAMETER = Pattern.compile("\\{(\\w+)}");
  private static final String COMPONENTS =
      """
      {"securitySchemes": {
         "cookie": {"type": "apiKey", "in": "cookie", "name": "keelson_login"},
         "basic": {"type": "http", "scheme": "basic"}},
       "responses": {"Error": {
         "description": "Refused or failed. Bad input also has errors.",
         "content": {"application/json": {"schema": {
           "type": "object", "required": ["message"],
           "properties": {"message": {"type": "string"}, "errors": {"type": "array", "items": {
             "type": "object", "required": ["field", "code", "message"],
             "additionalProperties": {"type": "string"}}}}}}}}}}
      """;

  /** The webhook routes. Another function serves them, so they are only described here. */
  private static final Map<String, String> WEBHOOKS =
      new TreeMap<>(
          Map.of(
              "/webhooks/telegram",
              "Take an update. X-Telegram-Bot-Api-Secret-Token must hold the scout's secret.",
              "/webhooks/signals/{token}",
              "Take a signal: text or JSON of up to 16 KB."));

  private OpenApi() {}

  static ObjectNode of(List<Route> routes) {
    ObjectNode document = Json.object().put("openapi", "3.1.0");
    document.putObject("info").put("title", "Keelson").put("version", "1");
    ObjectNode paths = document.putObject("paths");
    routes.stream()
        .sorted(Comparator.comparing(Route::path))
        .forEach(
            route ->
                paths
                    .withObjectProperty(route.path())
                    .set(route.method().toLowerCase(Locale.ROOT), operation(route)));
    WEBHOOKS.forEach(
        (path, summary) ->
            paths
                .putObject(path)
                .set(
                    "post",
                    operation(
                        Route.of(
                            "POST " + path,
                            Access.ANYONE,
                            200,
                            summary,
                            call -> Response.empty(404)))));
    return document.set("components", Json.read(COMPONENTS, JsonNode.class));
  }

  private static ObjectNode operation(Route route) {
    ObjectNode operation = Json.object().put("summary", route.summary());
    ArrayNode security = operation.putArray("security");
    if (route.access().needsLogin()) {
      Stream.of("cookie", "basic").forEach(scheme -> security.addObject().putArray(scheme));
    }
    if (route.access().permission() != null) {
      operation.put("x-permission", route.access().permission().spelling());
    }
    ArrayNode parameters = operation.putArray("parameters");
    PATH_PARAMETER
        .matcher(route.path())
        .results()
        .forEach(name -> parameters.add(parameter(name.group(1), "path").put("required", true)));
    route.parameters().forEach(name -> parameters.add(parameter(name, "query")));
    if (route.body() != null) {
      operation
          .putObject("requestBody")
          .put("required", true)
          .putObject("content")
          .putObject("application/json")
          .set("schema", route.body().schema(Json.object()));
    }
    ObjectNode responses = operation.putObject("responses");
    responses.putObject(Integer.toString(route.status())).put("description", "Done.");
    responses.putObject("default").put("$ref", "#/components/responses/Error");
    return operation;
  }

  private static ObjectNode parameter(String name, String place) {
    ObjectNode parameter = Json.object().put("name", name).put("in", place);
    parameter
        .putObject("schema")
        .put("type", name.equals("limit") || name.equals("page") ? "integer" : "string");
    return parameter;
  }
}
