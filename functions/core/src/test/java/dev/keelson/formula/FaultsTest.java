package dev.keelson.formula;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.keelson.fixture.Series;
import dev.keelson.fixture.Trial;
import dev.keelson.schema.Fault;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FaultsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "close > smma(close, 3) | 9 | unknown name \"smma\"; did you mean \"sma\"?",
        "Close > 1 | 1 | unknown name \"Close\"; did you mean \"close\"?",
        "close | 1 | \"close\" is a number, but a boolean is needed here",
        "true and 1 + 1 | 10 | \"1 + 1\" is a number, but a boolean is needed here",
        "1 + (close > 1) > 0 | 5 | \"(close > 1)\" is a boolean, but a number is needed here",
        "1 < close < 3 | 1 | join comparisons with and",
        "not close > 1 | 5 | not (a > b)",
        "(true ? 1 : false) > 0 | 13 | \"false\" is a boolean, but a number is needed here",
        "close > | 8 | expected a value, but the formula ends",
        "(close > 1 | 11 | expected \")\", but the formula ends",
        "close > 1) | 10 | expected an operator, but found \")\"",
        "profit > 5% and true | 13 | % is the remainder",
        "close = 1 | 7 | compare with ==",
        "true && true | 6 | write and",
        "sma(close) > 1 | 1 | too few arguments; write sma(source, length)",
        "atr(1, 2) > 1 | 8 | too many arguments; write atr(length = 14)",
        "rsi > 1 | 1 | rsi is a function; write rsi(source, length = 14)",
        "sma(close, 0) > 1 | 12 | the length of sma must be from 1 to 5000",
        "sma(close, 5 / 2) > 1 | 12 | must be a whole number",
        "sma(close, volume) > 1 | 12 | the length of sma must be a constant",
        "close[-1] > 1 | 7 | an offset must be from 0 to 5000",
        "sma(close - entry, 3) > 1 | 5 | \"entry\" has no past, so it cannot stand inside sma()",
        "crossover(close, {{ticker.last}}) | 18 | \"{{ticker.last}}\" has no past",
        "position[1] > 0 | 1 | \"position\" has no past, so it cannot stand inside [n]",
        "barssince(cash > 0) > 0 | 11 | \"cash\" has no past",
        "bb(close, 20, 2).uper > 1 | 18 | bb has no line \"uper\"; did you mean \"upper\"?",
        "sma(close, 2).upper > 1 | 15 | sma has only one line",
        "on('7h', true) | 4 | the interval \"7h\" is not one of",
        "close > 'a' | 9 | is text, but a number is needed here",
        "close > 1e99 | 9 | a number may have 30 digits"
      })
  void aFaultHasItsFieldItsColumnAndAdvice(String rule, int column, String message) {
    assertThat(Formulas.faults(Formulas.config(rule)))
        .singleElement()
        .satisfies(
            fault -> {
              assertThat(fault.field()).isEqualTo("tools[0]");
              assertThat(fault.column()).isEqualTo(column);
              assertThat(fault.message()).startsWith("column " + column + ": ").contains(message);
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{a: b + 1, b: 1} | define.a | is not defined yet",
        "{a: a + 1} | define.a | is not defined yet",
        "{a: 1, close: 2} | define.close | already has a meaning",
        "{a: 1, 2b: 2} | define.2b | starts with no digit",
        "{a: [1]} | define.a | must be a number or a formula",
        "{length: 1, a: lenght} | define.a | did you mean \"length\"?"
      })
  void aFaultyNameIsReportedOnceWhereItIsDefined(String define, String field, String message) {
    assertThat(Formulas.faults("define: " + define + "\n" + Formulas.config("a > close")))
        .singleElement()
        .satisfies(
            fault -> assertThat(fault.describe()).startsWith(field + ": ").contains(message));
  }

  @ParameterizedTest
  @ValueSource(strings = {"crossover(close, open)", "close > 1 ? true : false"})
  void aFormulaThatYamlHasCutGetsAdvice(String unquoted) {
    assertThat(Formulas.faults(Trial.strategy(unquoted, Trial.SUCCEED)).get(0).message())
        .endsWith("put it in quotes");
  }

  @Test
  void namesThatExpandABillionTimesAreRefusedAtTheFirstThatIsTooLarge() {
    assertThat(Formulas.faults(chain(30, "%1$s + %1$s") + Formulas.config("n30 > 0")))
        .extracting(Fault::field, Fault::code)
        .containsExactly(tuple("define.n11", Fault.Code.TOO_LARGE));
  }

  @Test
  void crossingsOfCrossingsDoNotDoubleTheWork() {
    String config =
        chain(60, "'crossover(%s, 0.5) ? 1 : 0'")
            + Trial.strategy(Trial.PERMIT, Formulas.keeping("n60 + sum(n60, 2)"));

    assertThat(Formulas.kept(Trial.of(config, Series.flat(new double[62])))).isEqualTo("0");
  }

  @Test
  void theOperationsOfAllStepsCountTogether() {
    // Each use is 511 additions and a comparison.
    String define = chain(9, "%1$s + %1$s");

    assertThat(Formulas.faults(define + Trial.strategy("n9 > 0, ".repeat(3), Trial.SUCCEED)))
        .isEmpty();
    assertThat(Formulas.faults(define + Trial.strategy("n9 > 0, ".repeat(5), Trial.SUCCEED)))
        .extracting(Fault::field)
        .containsExactly("tools[3]");
  }

  @ParameterizedTest
  @CsvSource({"32,", "33,TOO_DEEP", "900,TOO_DEEP", "1000,TOO_LARGE"})
  void bracketsMayBeThirtyTwoDeep(int depth, Fault.Code code) {
    String rule = "(".repeat(depth) + "true" + ")".repeat(depth);

    assertThat(Formulas.faults(Formulas.config(rule)).stream().map(Fault::code))
        .containsExactlyElementsOf(Stream.ofNullable(code).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"%s + 1 | 1000", "sma(%s, 1) | 2", "%s + position | 2", "on('1h', %s)[0] | 2"})
  void theLongestChainOfNamesRunsAndALongerOneIsRefused(String step, String result) {
    int longest = step.startsWith("on") ? 499 : 998;
    String keeper =
        Trial.strategy(Trial.PERMIT, Formulas.keeping("sma(close, 1) * 0 + n" + longest));

    assertThat(Formulas.kept(Trial.of(chain(longest, step) + keeper, Series.flat(2))))
        .isEqualTo(result);
    assertThat(Formulas.faults(chain(1000, step) + keeper))
        .extracting(Fault::code)
        .containsExactly(Fault.Code.TOO_DEEP);
  }

  /** Defines n0 as the close, and each further name from the one before it. */
  private static String chain(int length, String step) {
    return IntStream.range(0, length)
        .mapToObj(i -> "  n%d: %s\n".formatted(i + 1, step.formatted("n" + i)))
        .collect(joining("", "define:\n  n0: close\n", ""));
  }
}
