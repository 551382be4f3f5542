package dev.keelson.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/**
 * Encodes an item's body for DynamoDB, which charges for each KB written. A short body is stored as
 * text, and a long one with gzip.
 */
public final class StoredBody {
  /**
   * The longest body that is stored as text. With the keys and the other attributes, it fits into
   * one write unit.
   */
  private static final int LONGEST_TEXT = 800;

  private StoredBody() {}

  /** Returns the bytes of the body that DynamoDB charges for. */
  public static int size(Item item) {
    AttributeValue body = of(item);
    return body.b() == null ? body.s().getBytes(UTF_8).length : body.b().asByteArrayUnsafe().length;
  }

  /**
   * Encodes a body. An item of format 1 is never compressed, since that format's readers know only
   * text.
   */
  static AttributeValue of(Item item) {
    if (item.format() == 1 || item.body().length() <= LONGEST_TEXT) {
      return AttributeValue.fromS(item.body());
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(bytes)) {
      gzip.write(item.body().getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return AttributeValue.fromB(SdkBytes.fromByteArrayUnsafe(bytes.toByteArray()));
  }

  static String read(Key key, AttributeValue body) {
    if (body.b() == null) {
      return body.s();
    }
    try (InputStream gzip = new GZIPInputStream(body.b().asInputStream())) {
      return new String(gzip.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new StorageException("the item " + key + " is damaged", e);
    }
  }
}
