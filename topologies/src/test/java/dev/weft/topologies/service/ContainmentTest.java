package dev.weft.topologies.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.topologies.inputs.Containment;
import dev.weft.topologies.inputs.Input;
import java.util.Arrays;
import java.util.function.Supplier;
import org.apache.kafka.streams.processor.api.Record;
import org.junit.jupiter.api.Test;

class ContainmentTest {
  private static final Input INPUT = new Input("in", 0, 7, new Record<>(null, new byte[0], 0));

  private static String outcomeOf(Supplier<String> step) {
    return Containment.attempt("vote", INPUT, step, fault -> fault);
  }

  private static int deeper(int depth) {
    return depth < 0 ? 0 : 1 + deeper(depth + 1);
  }

  @Test
  void anErrorBecomesTheWordsOfAReject() {
    assertThat(outcomeOf(() -> Arrays.toString(new long[Integer.MAX_VALUE])))
        .startsWith("vote ran out of memory");
    assertThat(outcomeOf(() -> String.valueOf(deeper(0))))
        .isEqualTo("vote failed with java.lang.StackOverflowError");
  }
}
