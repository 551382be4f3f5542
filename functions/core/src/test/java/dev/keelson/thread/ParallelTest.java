package dev.keelson.thread;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keelson.text.BadInput;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTest {
  private static final List<Integer> INPUTS = IntStream.range(0, 1000).boxed().toList();

  @Test
  void eachInputIsWorkedOnOnceAndKeepsItsPlace() {
    AtomicInteger calls = new AtomicInteger();

    List<Integer> results =
        Parallel.mapOnAllCores(
            INPUTS,
            input -> {
              calls.incrementAndGet();
              return -input;
            });

    assertThat(results).isEqualTo(INPUTS.stream().map(input -> -input).toList());
    assertThat(calls).hasValue(1000);
  }

  @Test
  void aFailureReachesTheCaller() {
    assertThatThrownBy(
            () ->
                Parallel.mapOnAllCores(
                    INPUTS,
                    input -> {
                      if (input == 500) {
                        throw new BadInput("no good");
                      }
                      return input;
                    }))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("no good");
  }
}
