package dev.keelson.function;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.text.Json;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;

/** Writes each log record as one line of JSON, on standard output, where Lambda collects it. */
final class JsonLogs extends Handler {
  /**
   * The current request's id. One field serves all threads, since a function handles one request at
   * a time.
   */
  private static volatile String requestId = "";

  static void install() {
    LogManager.getLogManager().reset();
    java.util.logging.Logger root = java.util.logging.Logger.getLogger("");
    root.setLevel(Level.WARNING);
    root.addHandler(new JsonLogs());
  }

  static void beginRequest(String id) {
    requestId = id;
  }

  @Override
  public void publish(LogRecord record) {
    ObjectNode line =
        Json.object()
            .put("timestamp", record.getInstant().toString())
            .put("level", record.getLevel().equals(Level.SEVERE) ? "ERROR" : "WARN")
            .put("request_id", requestId)
            .put("logger", record.getLoggerName())
            .put("message", record.getMessage());
    if (record.getThrown() != null) {
      StringWriter trace = new StringWriter();
      record.getThrown().printStackTrace(new PrintWriter(trace));
      line.put("stack_trace", trace.toString());
    }
    System.out.println(Json.write(line));
  }

  @Override
  public void flush() {
    System.out.flush();
  }

  @Override
  public void close() {}
}
