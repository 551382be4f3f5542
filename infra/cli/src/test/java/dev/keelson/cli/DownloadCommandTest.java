package dev.keelson.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.fixture.Cli;
import dev.keelson.simulator.Pair;
import dev.keelson.simulator.Simulator;
import dev.keelson.simulator.Simulator.Mishap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DownloadCommandTest {
  private final Simulator exchange = Simulator.of("binance", Clock.systemUTC());
  private final Pair ether = exchange.list("ETH_USDT", "2000");

  @TempDir Path folder;

  @AfterEach
  void close() {
    exchange.close();
  }

  private Cli download(String symbols, Path out) {
    return Cli.run(
        "candles",
        "download",
        "--exchange",
        "binance",
        "--url",
        exchange.url(),
        "--allow-private-urls",
        "--symbol",
        symbols,
        "--from",
        "2024-01-01",
        "--to",
        "2024-01-03",
        "--out",
        out);
  }

  @Test
  void severalSymbolsGoIntoAFolderAndEachGoesOnWhereItStopped() throws IOException {
    Path out = folder.resolve("new/candles");
    assertThat(download("btc/usdt,ETH_USDT", out).out().lines())
        .containsExactly(
            "Added 48 candles to " + out.resolve("BTC_USDT-1h.csv") + " (1 of 2)",
            "Added 48 candles to " + out.resolve("ETH_USDT-1h.csv") + " (2 of 2)");
    Path file = out.resolve("ETH_USDT-1h.csv");
    String whole = Files.readString(file);
    Files.writeString(file, whole.substring(0, whole.length() / 2));
    exchange.calls.clear();

    assertThat(download("BTC_USDT,ETH_USDT", out).status()).isZero();
    assertThat(file).hasContent(whole);
    assertThat(exchange.count("candles")).isEqualTo(1);
    assertThat(download("ETH_USDT", out).out()).startsWith("Added 0 candles to " + file);
  }

  @Test
  void aSymbolThatFailsIsNamedAndTheOthersAreSaved() throws IOException {
    exchange.mishaps =
        call -> {
          if (call.equals("candles")) {
            exchange.delist(ether);
          }
          return Mishap.NONE;
        };
    Cli result = download("ETH_USDT,BTC_USDT", folder);

    assertThat(result.status()).isNotZero();
    assertThat(result.err()).contains("not finished: ETH_USDT");
    assertThat(Files.readAllLines(folder.resolve("BTC_USDT-1h.csv"))).hasSize(1 + 48);
  }

  @Test
  void aBadListIsRefusedBeforeAnythingIsWritten() {
    assertThat(download("BTC_USDT,A_USDT,B_USDT", folder).err())
        .contains("does not list A_USDT, B_USDT");
    assertThat(download("BTC_USDT,btc/usdt", folder).err()).contains("BTC_USDT is given twice");
    assertThat(download("BTC_USDT,ETH_USDT", folder.resolve("all.csv")).err())
        .contains("need a folder");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aBacktestOfADownloadKeepsToTheExchangesRules() throws IOException {
    Path out = folder.resolve("candles");
    download("BTC_USDT,ETH_USDT", out);
    Path config =
        Files.writeString(
            folder.resolve("config.yaml"),
            "candle_interval: 1h\ntools: [position == 0]\noutcomes: [{type: order-placer, side: buy, quantity: 0.012345678}]");

    assertThat(out.resolve("ETH_USDT-1h.rules.json"))
        .content()
        .contains("\"step\":\"0.00001\"", "\"tick\":\"0.1\"");
    assertThat(
            Cli.run("backtest", config, "--candles", out, "--json")
                .json()
                .get("orders")
                .findValuesAsText("quantity"))
        .containsExactly("0.01234", "0.01234");
  }
}
