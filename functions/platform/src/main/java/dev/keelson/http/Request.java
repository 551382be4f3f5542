package dev.keelson.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.schema.Documents;
import dev.keelson.schema.Fault;
import dev.keelson.schema.InvalidDocument;
import dev.keelson.schema.Types;
import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import java.net.URLDecoder;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * An HTTP request, read from API Gateway's payload 2.0.
 *
 * @param base what stands before the path in the caller's URL: a stage, or {@code /api}
 * @param headers by lower-case name
 */
@SuppressWarnings("ArrayRecordComponent") // Requests are never compared, and a body may be large.
public record Request(
    String method,
    String base,
    String path,
    String rawQuery,
    Map<String, String> headers,
    List<String> cookies,
    byte[] body,
    String sourceIp) {

  private static final String API_PREFIX = "/api";

  public static Request of(JsonNode event) {
    JsonNode context = event.path("requestContext");
    String method = Types.STRING.parse(context.path("http"), "method");
    String full = Types.STRING.parse(event, "rawPath");
    String path = without("/" + context.path("stage").asText("$default"), full);
    path = without(API_PREFIX, path);
    Map<String, String> headers = new HashMap<>();
    event
        .path("headers")
        .properties()
        .forEach(
            header ->
                headers.put(header.getKey().toLowerCase(Locale.ROOT), header.getValue().asText()));
    String body = event.path("body").asText("");
    return new Request(
        method.toUpperCase(Locale.ROOT),
        full.substring(0, full.length() - path.length()),
        path.isEmpty() ? "/" : path,
        event.path("rawQueryString").asText(""),
        headers,
        // API Gateway takes the cookies out of the headers.
        event.path("cookies").valueStream().map(JsonNode::asText).toList(),
        event.path("isBase64Encoded").asBoolean() ? decoded(body) : body.getBytes(UTF_8),
        context.path("http").path("sourceIp").asText(""));
  }

  public Optional<String> header(String name) {
    return Optional.ofNullable(headers.get(name));
  }

  public Optional<String> cookie(String name) {
    return cookies.stream()
        .map(String::strip)
        .filter(cookie -> cookie.startsWith(name + "="))
        .map(cookie -> cookie.substring(name.length() + 1))
        .findFirst();
  }

  /**
   * Returns whether the request came over HTTPS. API Gateway accepts nothing else, and {@code
   * serve} marks plain HTTP with a header.
   */
  public boolean isHttps() {
    return !header("x-forwarded-proto").orElse("https").equals("http");
  }

  /** Returns the URL under which the caller reached this installation. */
  public String baseUrl() {
    return (isHttps() ? "https://" : "http://") + header("host").orElse("localhost") + base;
  }

  /**
   * Returns the query parameters, and refuses a repeated one. It parses the raw query, since API
   * Gateway's own map joins repeated keys with commas.
   */
  public Map<String, String> query() {
    Map<String, String> query = new LinkedHashMap<>();
    for (String pair : rawQuery.split("&", -1)) {
      String[] parts = pair.split("=", 2);
      String name = unescaped(parts[0]);
      if (!pair.isEmpty() && query.put(name, parts.length > 1 ? unescaped(parts[1]) : "") != null) {
        throw new InvalidDocument(
            Excerpts.of(name, 100), Fault.Code.DUPLICATE, "is in the query twice");
      }
    }
    return query;
  }

  public void requireBodyWithin(int maxBytes) {
    if (body.length > maxBytes) {
      throw new HttpProblem(413, "the body is too large: the limit is " + maxBytes / 1024 + " KB");
    }
  }

  public JsonNode json() {
    return Documents.json(Documents.decode(body));
  }

  private static String without(String prefix, String path) {
    return path.equals(prefix) || path.startsWith(prefix + "/")
        ? path.substring(prefix.length())
        : path;
  }

  private static byte[] decoded(String body) {
    try {
      return Base64.getDecoder().decode(body);
    } catch (IllegalArgumentException e) {
      throw new BadInput("body: is marked as base64, but is not", e);
    }
  }

  private static String unescaped(String text) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException e) {
      throw new BadInput("the query has a % that is not followed by two hex digits", e);
    }
  }
}
