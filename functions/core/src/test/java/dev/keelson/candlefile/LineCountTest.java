package dev.keelson.candlefile;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LineCountTest {
  @Test
  void countsTheLinesThatTheJdkFindsNotEmpty() throws IOException {
    Random random = new Random(1);
    String[] pieces = {"\n", "\r", "\r\n", "a", "12345,", "\t", "\u008A", "\u008D", "\u000B", "\0"};
    for (int length : new int[] {0, 1, 2, 7, 8, 9, 100, 65_535, 65_536, 65_537, 131_072}) {
      for (int round = 0; round < 10; round++) {
        StringBuilder text = new StringBuilder();
        while (text.length() < length) {
          text.append(pieces[random.nextInt(pieces.length)]);
        }
        String cut = text.substring(0, length);

        assertThat(
                LineCount.of(new ByteArrayInputStream(cut.getBytes(StandardCharsets.ISO_8859_1))))
            .isEqualTo(cut.lines().filter(line -> !line.isEmpty()).count());
      }
    }
  }
}
