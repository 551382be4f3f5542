package dev.keelson.download;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keelson.market.Candles;
import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import dev.keelson.text.BadInput;
import dev.keelson.text.Decimals;
import dev.keelson.text.Times;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.OptionalLong;
import java.util.stream.DoubleStream;

/** A CSV file to which candles are appended, and which can be continued after any interruption. */
public final class CandleCsv implements AutoCloseable {
  private static final String HEADER = "time,open,high,low,close,volume,symbol,interval\n";
  private static final int TAIL_BYTES = 4096;

  private final FileChannel file;
  private final String suffix;
  private final OptionalLong lastTime;

  /**
   * Opens or creates the file. It refuses a file that holds anything but these candles, and drops a
   * last line that was cut off.
   */
  public CandleCsv(Path path, Symbol symbol, Interval interval) throws IOException {
    suffix = "," + symbol + "," + interval.spelling();
    file =
        FileChannel.open(
            path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    try {
      if (file.size() == 0) {
        write(HEADER);
      }
      long start = Math.max(0, file.size() - TAIL_BYTES);
      String tail = read(start, TAIL_BYTES);
      String whole = tail.substring(0, tail.lastIndexOf('\n') + 1);
      String last = whole.lines().reduce("", (earlier, later) -> later);
      boolean isEmpty = whole.equals(HEADER);
      if (!read(0, HEADER.length()).equals(HEADER) || !(isEmpty || last.endsWith(suffix))) {
        throw new BadInput(
            "this file holds something other than a download of "
                + symbol
                + " at "
                + interval.spelling()
                + "; choose another --out");
      }
      lastTime =
          isEmpty
              ? OptionalLong.empty()
              : OptionalLong.of(Times.parse(last.substring(0, last.indexOf(','))));
      file.truncate(start + whole.length()).position(start + whole.length());
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** Returns the open time of the last candle that the file had when it was opened. */
  public OptionalLong lastTime() {
    return lastTime;
  }

  public void add(Candles candles) throws IOException {
    StringBuilder lines = new StringBuilder();
    for (int i = 0; i < candles.size(); i++) {
      lines.append(Times.format(candles.openTime(i)));
      DoubleStream.of(
              candles.open(i), candles.high(i), candles.low(i), candles.close(i), candles.volume(i))
          .forEach(value -> lines.append(',').append(Decimals.plain(Decimals.of(value))));
      lines.append(suffix).append('\n');
    }
    write(lines.toString());
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  /** Reads bytes as one character each, so that lengths in the text are positions in the file. */
  private String read(long position, int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    file.read(bytes, position);
    return new String(bytes.array(), 0, bytes.position(), StandardCharsets.ISO_8859_1);
  }

  private void write(String text) throws IOException {
    for (ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(UTF_8)); bytes.hasRemaining(); ) {
      file.write(bytes);
    }
  }
}
