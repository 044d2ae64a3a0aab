package dev.weft.topologies.recovery;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.InvalidOffsetException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.rocksdb.RocksDBException;

/** Tells what a failure means for the part that it stopped. */
public final class Faults {
  private static final int MAX_CAUSES = 20;

  private Faults() {}

  /** Whether starting again cannot help, as the cause is a setting, a right or the JVM itself. */
  public static boolean isLasting(Throwable fault) {
    return causes(fault)
        .anyMatch(
            cause ->
                // A write to a mapped file on a full disk is an InternalError.
                (cause instanceof Error && !(cause instanceof InternalError))
                    || cause instanceof AuthenticationException
                    || cause instanceof AuthorizationException
                    || cause instanceof BeyondRepairException
                    // In a container network, a broker's name goes away with the broker.
                    || (cause instanceof ConfigException
                        && !String.valueOf(cause.getMessage()).startsWith("No resolvable")));
  }

  /** Whether the stores on the local disk may be to blame. */
  public static boolean concernsLocalState(Throwable fault) {
    return causes(fault)
        .anyMatch(
            cause ->
                cause instanceof ProcessorStateException
                    || cause instanceof RocksDBException
                    || cause instanceof InvalidOffsetException);
  }

  /** One line, from the cause nearest to the fault. */
  public static String describe(Throwable fault) {
    if (fault instanceof IOException && fault.getMessage() != null) {
      return fault.getMessage();
    }
    Throwable root = causes(fault).reduce((outer, inner) -> inner).orElse(fault);
    return root instanceof ConfigException
        ? String.valueOf(root.getMessage())
        : root.getClass().getSimpleName() + ": " + root.getMessage();
  }

  private static Stream<Throwable> causes(Throwable fault) {
    List<Throwable> causes = new ArrayList<>();
    for (Throwable cause = fault;
        cause != null && causes.size() < MAX_CAUSES;
        cause = cause.getCause()) {
      causes.add(cause);
    }
    return causes.stream();
  }
}
