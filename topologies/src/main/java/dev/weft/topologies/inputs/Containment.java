package dev.weft.topologies.inputs;

import dev.weft.schemas.RegistryUnavailableException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a fault of Weft's own to the record that caused it. A stage is a pure function, so trying
 * again would fail again and block the partition.
 */
public final class Containment {
  private static final Logger LOG = LoggerFactory.getLogger(Containment.class);

  private Containment() {}

  /**
   * The value of a step, or else what follows from the words for its fault. A registry that is away
   * and a thread that is told to stop are no faults of the record.
   */
  public static <T> T attempt(
      String stage, Input input, Supplier<T> step, Function<String, T> failed) {
    try {
      return step.get();
    } catch (RegistryUnavailableException | InterruptException e) {
      throw e;
    } catch (RuntimeException | Error e) {
      return failed.apply(report(stage, input, e));
    }
  }

  /** Logs a fault, and returns the words for its reject. */
  public static String report(String stage, Input input, Throwable fault) {
    LOG.error(
        "{} failed at {}-{} offset {}",
        stage,
        input.topic(),
        input.partition(),
        input.offset(),
        fault);
    return fault instanceof OutOfMemoryError
        ? stage + " ran out of memory; give the aligner a larger heap, and send the pair again"
        : stage + " failed with " + fault;
  }
}
