package dev.keelson.formula;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.backtest.Backtest;
import dev.keelson.backtest.Scenario;
import dev.keelson.fixture.Series;
import dev.keelson.fixture.Trial;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Candles;
import dev.keelson.market.Symbol;
import dev.keelson.message.ChatExport;
import dev.keelson.schema.Documents;
import dev.keelson.schema.Fault;
import dev.keelson.strategy.ConfigReader;
import dev.keelson.text.Json;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AmountsTest {
  private static final String ODD = "123456.12345678";
  private static final Candles CHEAP = Series.flat(0.001, 0.001);

  private static String order(String side, String fields) {
    return "{type: order-placer, side: %s, %s}".formatted(side, fields);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "position | 123456.12345678",
        "position / 3 * 3 | 123456.12345678",
        "position / 2 | 61728.06172839",
        "min(position, 1e9 * sma(close, 1)) | 123456.12345678",
        "sma(close, 1) > 0 ? position : 1 | 123456.12345678"
      })
  void moneyStaysExact(String quantity, String sold) {
    String outcomes =
        order("buy", "quantity: " + ODD) + "," + order("sell", "quantity: '" + quantity + "'");

    assertThat(Trial.ofOutcomes(outcomes, CHEAP).outcome(0, 1).path("quantity").asText())
        .isEqualTo(sold);
  }

  @Test
  void aSizeFromRiskAndAPriceFromTheTicker() {
    Candles candles = Series.of(Series.row(100, 102, 98, 100, 1));
    String fields = "quantity: 0.01 * equity / (2 * atr(1)), limit_price: '{{ticker.last}}*0.5'";
    JsonNode report = Trial.ofOutcomes(order("buy", fields), candles).outcome(0, 0);

    assertThat(report.path("quantity").asText()).isEqualTo("1.25");
    assertThat(report.path("price").asText()).isEqualTo("50");
  }

  @ParameterizedTest
  @CsvSource({
    "0.{{ticker.last}}, 0.25",
    "{{ticker.last}}{{ticker.last}}, 2525",
    "{{ticker.last}}0, 250",
    "{{ticker.last}}-5, 20",
    "-{{tools.a.b:-3}}, 3",
    "2 * {{tools.a.b:1.5}}, 3"
  })
  void placeholdersAreDigitsWhereTheyMakeOneNumberAndOtherwiseOperands(String text, String number) {
    assertThat(Formulas.number(text, Series.flat(25))).isEqualTo(number);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1) or (1", "1 + 1", "close", "1e3", "{{ticker.last}}"})
  void aCapturedTextIsNeverPartOfTheFormula(String captured) {
    assertThat(afterCapturing(captured))
        .isEqualTo(
            Json.object()
                .put("type", "formula")
                .put(
                    "error",
                    "{{tools.m.captures.n}} is \"" + captured + "\", which is not a plain number"));
  }

  @Test
  void aCapturedNumberIsAnOperand() {
    assertThat(afterCapturing("6").path("permit").asBoolean()).isTrue();
    assertThat(afterCapturing("-6").path("permit").asBoolean()).isFalse();
  }

  private static JsonNode afterCapturing(String text) {
    String config =
        """
        candle_interval: 1h
        tools:
          - {type: telegram-matcher, context_id: m, chatrooms: [-1000000000001], usernames: ['*'], patterns: ['buy (?P<n>.*)'],
             condition: {type: constant, target: 0, operator: gt}}
          - ({{tools.m.captures.n}}) > 5
        outcomes: [{type: placeholder}]
        """;
    String export =
        """
        {"type": "private_supergroup", "id": 1,
         "messages": [{"type": "message", "date_unixtime": "%d", "from": "Ann", "text": %s}]}
        """
            .formatted(Series.START / 1000 + 5000, Json.write("buy " + text));
    List<JsonNode> trace = new ArrayList<>();
    Backtest.run(
        new Scenario(
            ConfigReader.read(config),
            CHEAP,
            0,
            Symbol.parse("btc/usdt"),
            BigDecimal.TEN,
            Terms.DEFAULT,
            Limits.NONE,
            ChatExport.read(export.getBytes(UTF_8))),
        trace::add);
    return trace.get(1).at("/strategies/0/tools/1");
  }

  @Test
  void aResultThatIsNotAboveZeroPlacesNoOrder() {
    Trial trial = Trial.ofOutcomes(order("buy", "quantity: position - 1"), CHEAP);

    assertThat(trial.outcome(0, 0).path("error").asText())
        .isEqualTo("quantity is -1, which is not above 0: position - 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "quantity: share - 60 | must be greater than 0",
        "quantity: share * 2, percent: true | cannot be more than 100 when percent is true",
        "quantity: close > 1 | column 1: \"close > 1\" is a boolean, but a number is needed here"
      })
  void whatIsKnownAboutAnAmountIsCheckedWithTheConfig(String fields, String message) {
    String config = "define: {share: 60}\n" + Trial.strategy(Trial.PERMIT, order("buy", fields));

    assertThat(Formulas.faults(config))
        .singleElement()
        .extracting(Fault::describe)
        .asString()
        .startsWith("outcomes[0].quantity: " + message);
  }

  @ParameterizedTest
  @CsvSource({
    "position,2",
    "entry,110",
    "profit,20",
    "age,180",
    "entries,2",
    "tick,0",
    "cash,779.78",
    "equity,1043.78",
    "ask + bid + last,396"
  })
  void theRunsNamesFollowItsOrders(String name, String value) {
    assertThat(afterBuying(name)).isEqualTo(value);
  }

  @Test
  void whatDescribesAPositionIsZeroOnceItIsSold() {
    String outcomes =
        String.join(
            ",",
            order("buy", "quantity: 1"),
            order("sell", "quantity: position"),
            Formulas.keeping("abs(entry) + abs(profit) + age + entries"));

    assertThat(Formulas.kept(Trial.ofOutcomes(outcomes, Series.flat(1, 2, 3)))).isEqualTo("0");
  }

  @Test
  void aKeptValueStaysUntilItsOutcomeRunsAgainAndCanCountOnItself() {
    Trial trial =
        Trial.of(
            Trial.strategy("close > 1", Formulas.keeping("{{outcomes.k.x:0}} + close")),
            Series.flat(2, 1, 3));

    assertThat(IntStream.range(0, 3).mapToObj(i -> trial.context(i, "outcomes.k")))
        .containsExactly(Map.of("x", "2"), Map.of("x", "2"), Map.of("x", "5"));
  }

  @Test
  void aStoredAmountThatIsNoFormulaFailsOnlyItsOwnStep() {
    JsonNode source =
        Documents.parse(
            "config.yaml",
            Trial.strategy(Trial.PERMIT, order("buy", "quantity: '{{ticker.last}} BTC'")));
    List<JsonNode> trace = new ArrayList<>();
    Backtest.run(
        Trial.scenario(Formulas.config("true"), CHEAP, Terms.DEFAULT)
            .with(ConfigReader.readStored(source)),
        trace::add);

    assertThat(ConfigReader.validate(source).errors()).hasSize(1);
    assertThat(trace.get(0).at("/strategies/0/outcomes/0/error").asText())
        .startsWith("\"{{ticker.last}} BTC\" is no formula");
  }

  @Test
  void aKeeperNeedsAnId() {
    assertThat(
            Formulas.faults(Trial.strategy(Trial.PERMIT, "{type: value-keeper, values: {a: 1}}")))
        .extracting(Fault::field)
        .containsExactly("outcomes[0].context_id");
  }

  /** It buys one at 100 and one at 120, and the price ends at 132. */
  private static String afterBuying(String formula) {
    String config =
        """
        strategies:
          buy: {candle_interval: 1h, tools: [close < 110], outcomes: [%s]}
          keep: {candle_interval: 1h, tools: ['true'], outcomes: [%s]}
        """
            .formatted(order("buy", "quantity: 1"), Formulas.keeping(formula));
    return Formulas.kept(Trial.of(config, Series.flat(90, 100, 120, 132)));
  }
}
