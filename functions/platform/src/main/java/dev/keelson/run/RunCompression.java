package dev.keelson.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.text.Json;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * Compresses the item of a large run. A hundred positions with their exits and orders repeat the
 * same few names, and would not fit as they are.
 */
final class RunCompression {
  private static final String FIELD = "packed";

  /** Up to here it stays readable in the table. */
  private static final int LONGEST_PLAIN = 32 * 1024;

  private RunCompression() {}

  static String packedIfLong(String json) {
    if (json.length() <= LONGEST_PLAIN) {
      return json;
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream packer = new GZIPOutputStream(bytes)) {
      packer.write(json.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Json.write(Map.of(FIELD, Base64.getEncoder().encodeToString(bytes.toByteArray())));
  }

  /** Fields that were set beside the packed ones take their place. */
  static ObjectNode unpacked(ObjectNode stored) {
    JsonNode packed = stored.remove(FIELD);
    if (packed == null) {
      return stored;
    }
    try (InputStream json =
        new GZIPInputStream(
            new ByteArrayInputStream(Base64.getDecoder().decode(packed.asText())))) {
      return Json.read(new String(json.readAllBytes(), UTF_8), ObjectNode.class).setAll(stored);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
