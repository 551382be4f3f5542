package dev.keelson.candlefile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.candlefile.Hints.DateOrder;
import dev.keelson.candlefile.Hints.DecimalMark;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The quick ways of reading cells, against the JDK and the general way. */
class CellsTest {
  private static Row row(String cell) {
    return Row.of("line", 1, List.of(cell));
  }

  @Test
  void aNumberIsTheDoubleThatTheJdkParsesUnlessItIsAShortOneWithNoise() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      String text =
          BigDecimal.valueOf(random.nextLong() >>> (1 + random.nextInt(63)), random.nextInt(26))
              .toPlainString();
      double parsed = Double.parseDouble(text);
      double read = NumberParser.read(row(text), 0, DecimalMark.POINT);
      if (read != parsed) {
        BigDecimal written = new BigDecimal(text).stripTrailingZeros();
        assertThat(written.precision()).isGreaterThan(15);
        assertThat(read).isEqualTo(written.round(new MathContext(13)).doubleValue());
        assertThat(Math.abs(read - parsed)).isLessThanOrEqualTo(3 * Math.ulp(parsed));
      }
      assertThat(NumberParser.read(row(text.replace('.', ',')), 0, DecimalMark.COMMA))
          .isEqualTo(read);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"uuuu-MM-dd'T'HH:mm:ssXXX", "uuuu.MM.dd HH:mm:ss.SSSXXX", "dd/MM/uuuu HH:mmXXX"})
  void aTimeIsTheOneThatTheJdkWroteAndADamagedOneIsNotMisread(String pattern) {
    Random random = new Random(2);
    for (int i = 0; i < 3000; i++) {
      Instant time = Instant.ofEpochSecond(60L * random.nextInt(40_000_000));
      ZoneOffset zone = ZoneOffset.ofTotalSeconds(1800 * (random.nextInt(49) - 24));
      char[] text =
          DateTimeFormatter.ofPattern(pattern, Locale.ROOT)
              .format(time.atOffset(zone))
              .toCharArray();
      assertThat(
              FastTimeParser.read(
                  row(new String(text)), 0, -1, DateOrder.DAY_FIRST, LocalTimeResolver.UTC))
          .isEqualTo(time.toEpochMilli());

      text[random.nextInt(text.length)] = "0369-:.x".charAt(random.nextInt(8));
      String damaged =
          new String(text, 0, text.length - random.nextInt(2) * random.nextInt(12)).strip();
      assertThat(
              FastTimeParser.read(row(damaged), 0, -1, DateOrder.DAY_FIRST, LocalTimeResolver.UTC))
          .as(damaged)
          .isIn(TimeParser.NONE, TimeParser.read(damaged, DateOrder.DAY_FIRST));
    }
  }
}
