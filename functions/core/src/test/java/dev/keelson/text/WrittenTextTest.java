package dev.keelson.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WrittenTextTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      61000        | 61000
      61,000       | 61 61000
      61.000       | 61 61000
      61 000       | 61000
      61\u202f000,5 | 61000.5
      61'000.5     | 61000.5
      61k          | 61000
      $63,5К       | 63500
      60500,5      | 60500.5
      1,234.5      | 1234.5
      1.234,5      | 1234.5
      1.234.567    | 1234567
      0.001        | 0.001
      0,125        | 0.125
      .5           | 0.5
      1234.567     | 1234.567
      𝟔𝟏𝟎          | 610
      1,23,4       | ""
      61 00        | ""
      1,234 567    | ""
      1e9          | ""
      -5           | ""
      k            | ""
      """)
  void aNumberHasEveryReadingThatANotationAllows(String text, String expected) {
    assertThat(
            WrittenNumbers.candidates(text).stream()
                .map(Decimals::plain)
                .collect(Collectors.joining(" ")))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "𝐁𝐔𝐘 1",
        "𝘽𝙐𝙔\u00a0𝟭",
        "ＢＵＹ\u3000１",
        "ʙᴜʏ 1",
        "ⒷⓊⓎ 1",
        "🅱🆄🆈 1",
        "B\u200bUY\u2009\u200e1"
      })
  void styledLettersAndSpacesBecomePlain(String styled) {
    assertThat(PlainText.of(styled)).isEqualTo("BUY 1");
  }

  @Test
  void nothingBecomesADigitThatWasNone() {
    assertThat(PlainText.of("①100 10² 1½ ещё é")).isEqualTo("①100 10² 1½ ещё é");
  }
}
