package dev.keelson.strategy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.market.Symbol;
import dev.keelson.schema.Fault;
import dev.keelson.universe.Universe;
import java.util.List;
import org.junit.jupiter.api.Test;

class FlapjackConfigTest {
  private static final String STEPS =
      "candle_interval: 1hour, outcomes: [{type: placeholder}], tools: ";
  private static final String WHOLE =
      """
      engine:
        cycle: {cooldown: 10s, timeout: 1m}
        symbol:
          lineup: {BTC_USDT: true, eth/usdt: true, XRP_BTC: false}
          default: {exec: [buy, sell], max_cycles: 0, max_uptime: 0s, timeout: 30s}
          dedicated: {ETH_USDT: {exec: [sell]}, BTC_USDT: {max_cycles: 5}}
      scouts: {telegram: {token: "123456:a-secret"}}
      strategies:
        buy: {%1$s[{type: curfew, schedules: ["* * * * *"], time_zone: Local}]}
        sell: {%1$s[{type: placeholder}]}
        spare: {%1$s[{type: placeholder}]}
      """
          .formatted(STEPS);

  private static List<String> strategiesOf(Config config, String symbol) {
    return config.turns(Universe.of(List.of(Symbol.parse(symbol)))).stream()
        .map(StrategyTurn::name)
        .toList();
  }

  private static List<Fault> errors(String config) {
    return ConfigReader.validate("", config.getBytes(UTF_8)).errors();
  }

  @Test
  void theLineupGivesTheSymbolsAndExecTheStrategiesOfEach() {
    Config stored = ConfigReader.readStored(ConfigReader.read(WHOLE).source());

    assertThat(stored.symbols()).map(Symbol::toString).containsExactly("BTC_USDT", "ETH_USDT");
    assertThat(strategiesOf(stored, "BTC_USDT")).containsExactly("buy", "sell");
    assertThat(strategiesOf(stored, "ETH_USDT")).containsExactly("sell");
    assertThat(strategiesOf(stored, "SOL_USDT")).containsExactly("buy", "sell");
  }

  @Test
  void everyOtherFieldGetsAWarning() {
    assertThat(ConfigReader.read(WHOLE).warnings())
        .map(Fault::field)
        .containsExactlyInAnyOrder(
            "engine.cycle.cooldown",
            "engine.cycle.timeout",
            "engine.symbol.default.max_cycles",
            "engine.symbol.default.max_uptime",
            "engine.symbol.default.timeout",
            "engine.symbol.dedicated.BTC_USDT.max_cycles",
            "scouts.telegram.token",
            "strategies.buy.tools[0].time_zone",
            "strategies.spare");
  }

  @Test
  void theTokenIsNeitherKeptNorShown() {
    Config config = ConfigReader.read(WHOLE);

    assertThat(config.source().toString() + config.warnings()).doesNotContain("a-secret");
  }

  @Test
  void anExecInAnotherOrderIsWarnedOf() {
    assertThat(ConfigReader.read(WHOLE.replace("[buy, sell]", "[sell, buy]")).warnings())
        .map(Fault::field)
        .contains("engine.symbol.default.exec");
  }

  @Test
  void anUnknownStrategyAndMixedQuoteAssetsAreErrors() {
    assertThat(errors(WHOLE.replace("[sell]", "[sel]")))
        .singleElement()
        .satisfies(
            fault ->
                assertThat(fault.field() + " " + fault.message())
                    .startsWith("engine.symbol.dedicated.ETH_USDT.exec[0]")
                    .contains("did you mean"));
    assertThat(errors(WHOLE.replace("XRP_BTC: false", "XRP_BTC: true")))
        .map(Fault::field)
        .containsExactly("engine.symbol.lineup");
  }
}
