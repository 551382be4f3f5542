package dev.keelson.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.text.Json;
import org.junit.jupiter.api.Test;

class AbridgerTest {
  @Test
  void aReportKeepsTheDetailOfEachSymbolThatActedOrFailed() {
    ObjectNode whole = Json.object();
    for (int i = 0; i < 100; i++) {
      ObjectNode turn =
          whole
              .withArrayProperty("strategies")
              .addObject()
              .put("symbol", "C" + i + "_USD")
              .put("permit", i == 70);
      turn.putArray("tools").addObject().put(i == 90 ? "error" : "message", "x".repeat(5000));
    }

    JsonNode kept = Abridger.report(whole).get("strategies");

    assertThat(kept).hasSize(100);
    assertThat(kept.valueStream().filter(turn -> !turn.get("tools").isEmpty()))
        .containsExactly(whole.at("/strategies/70"), whole.at("/strategies/90"));
  }
}
