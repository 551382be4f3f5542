package dev.keelson.localstack;

import static dev.keelson.localstack.Trader.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.host.FunctionName;
import dev.keelson.ledger.RunId;
import dev.keelson.market.Symbol;
import dev.keelson.run.RunRecords;
import dev.keelson.storage.DynamoTable;
import dev.keelson.testkit.Project;
import dev.keelson.text.Times;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** From the built checkout in {@code KEELSON_RELEASED} to this one, a function at a time. */
class UpgradeIT {
  private SamStack stack;
  private String signal;
  private String listening;
  private String scheduled;
  private int signals;

  @Test
  void noSignalAndNoCycleIsLostWhileOldAndNewFunctionsOverlap(
      @TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws Exception {
    String released = System.getenv().getOrDefault("KEELSON_RELEASED", "");
    assumeTrue(
        SamStack.isAskedFor() && !released.isEmpty(),
        "KEELSON_EMULATOR or KEELSON_RELEASED is not set");
    try (SamStack deployed = new SamStack(Path.of(released), folder)) {
      stack = deployed;
      Trader trader = Trader.of(stack);
      signal = trader.signal("alerts");
      listening =
          trader.start(
              Trader.ON_SIGNAL.formatted(
                  "{type: signal-matcher, signal: alerts, " + Trader.ONE_BUY + "}"));
      scheduled = trader.start(Trader.EACH_MINUTE);
      aSignalCausesAnOrder();

      stack.cloud.deploy(Project.file(""));
      assertThat(
              stack
                  .cloud
                  .samOutput()
                  .lines()
                  .filter(line -> line.matches("UPDATE_COMPLETE.*Aliaslive.*"))
                  .map(line -> line.replaceFirst(".* (\\w+)Aliaslive.*", "$1")))
          .containsSubsequence("Webhooks", "Evaluate", "Api");

      replace(FunctionName.WEBHOOKS);
      replace(FunctionName.DISPATCH);
      aTickCausesAnOrder();
      replace(FunctionName.EVALUATE);
      trader.root().post("/engine/halt", "").ok();
      trader.root().post("/engine/resume", "").ok();
      aTickCausesAnOrder();
      replace(FunctionName.API);

      assertThat(trader.awaitOrders(listening, 5)).hasSize(5).containsOnly("filled");
      List<Long> cycles =
          trader
              .root()
              .get("/engine/runs/" + scheduled + "/cycles")
              .ok()
              .get("cycles")
              .valueStream()
              .map(cycle -> Instant.parse(cycle.get("time").asText()).toEpochMilli())
              .toList();
      assertThat(cycles)
          .isEqualTo(
              IntStream.range(0, cycles.size())
                  .mapToObj(i -> cycles.get(0) - i * Times.MINUTE)
                  .toList());
      assertThat(trader.root().get("/engine/runs").ok().findValues("error"))
          .allMatch(JsonNode::isNull);
    }
  }

  private void replace(FunctionName function) throws Exception {
    stack.cloud.load(function).awaitInitialised();
    aSignalCausesAnOrder();
  }

  private void aSignalCausesAnOrder() throws InterruptedException {
    stack.anonymous().post(signal, "BUY " + ++signals).ok();
    await("the order of signal " + signals, () -> orders(listening) == signals);
  }

  private void aTickCausesAnOrder() throws InterruptedException {
    int before = orders(scheduled);
    await("a tick's order", () -> orders(scheduled) > before);
  }

  /** From the table, since the old API cannot read what the new evaluate has written. */
  private int orders(String run) {
    return new RunRecords(new DynamoTable(stack.dynamo(), stack.table(), Clock.systemUTC()))
        .savedOrders(new RunId(run), Symbol.parse("BTC_USDT"))
        .size();
  }
}
