package dev.keelson.localstack;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.host.FunctionName;
import dev.keelson.text.Ids;
import dev.keelson.text.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.xml.sax.InputSource;

/** The emulator's process, and the few calls to it that are not SAM's. */
final class MiniStack implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final ExternalTools tools;
  private final Process process;

  /** It cannot run Java without Docker, so it hands each function's events to a URL. */
  MiniStack(ExternalTools tools, String stack, Map<FunctionName, URI> functions)
      throws IOException {
    this.tools = tools;
    ProcessBuilder builder = tools.command("ministack").directory(tools.home().toFile());
    Map<String, String> variables = builder.environment();
    variables.put("BIND_HOST", "127.0.0.1");
    variables.put("GATEWAY_PORT", Integer.toString(tools.endpoint().getPort()));
    // Each of these would open another port.
    variables.put("IOT_MTLS_ENABLED", "0");
    variables.put("SFTP_ENABLED", "0");
    functions.forEach(
        (function, url) ->
            variables.put("MINISTACK_LAMBDA_PROXY_" + name(stack, function), url.toString()));
    process = builder.start();
  }

  /** The name that MiniStack will give a function, which has to be known before it starts. */
  static String name(String stack, FunctionName function) {
    String id = function.name().charAt(0) + function.spelling().substring(1);
    String hash = HexFormat.of().formatHex(Ids.sha256(stack + ":" + id));
    return stack + "-" + id + "-" + hash.substring(0, 13).toUpperCase(Locale.ROOT);
  }

  /** Its own log says when it listens. An answer on the port could be another server's. */
  void awaitReady() throws IOException, InterruptedException {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!Files.readString(tools.log("ministack")).contains("Running on http://127.0.0.1")) {
      if (process.waitFor(200, TimeUnit.MILLISECONDS) || Instant.now().isAfter(deadline)) {
        throw new IOException(
            "MiniStack did not start:\n" + Files.readString(tools.log("ministack")));
      }
    }
  }

  /** The template as SAM's transform left it. */
  JsonNode expandedTemplate(String stack) throws IOException, InterruptedException {
    byte[] reply =
        send(
            "cloudformation",
            "GET",
            "/?Action=GetTemplate&TemplateStage=Processed&StackName=" + stack,
            "");
    try {
      return Json.read(
          XPathFactory.newInstance()
              .newXPath()
              .evaluate(
                  "//*[local-name()='TemplateBody']",
                  new InputSource(new ByteArrayInputStream(reply))),
          JsonNode.class);
    } catch (XPathExpressionException e) {
      throw new IOException("MiniStack gave no template", e);
    }
  }

  /** Lambda's description of what the alias points at. */
  JsonNode function(String name) throws IOException, InterruptedException {
    return call("lambda", "GET", "/2015-03-31/functions/" + name + "?Qualifier=live", "");
  }

  /** The archive that SAM uploaded. */
  byte[] archive(JsonNode function) throws IOException, InterruptedException {
    return send(
        "lambda", "GET", URI.create(function.at("/Code/Location").asText()).getRawPath(), "");
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  JsonNode call(String service, String method, String path, String body)
      throws IOException, InterruptedException {
    return Json.readOrMissing(
        new String(send(service, method, path, body), StandardCharsets.UTF_8));
  }

  /** MiniStack reads the service from the credential, and checks no signature. */
  private byte[] send(String service, String method, String path, String body)
      throws IOException, InterruptedException {
    HttpResponse<byte[]> reply =
        http.send(
            HttpRequest.newBuilder(tools.endpoint().resolve(path))
                .timeout(PATIENCE)
                .header(
                    "Authorization",
                    "AWS4-HMAC-SHA256 Credential=test/20260101/us-east-1/"
                        + service
                        + "/aws4_request")
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build(),
            HttpResponse.BodyHandlers.ofByteArray());
    if (reply.statusCode() >= 300) {
      throw new IOException(
          method + " " + path + ": " + new String(reply.body(), StandardCharsets.UTF_8));
    }
    return reply.body();
  }
}
