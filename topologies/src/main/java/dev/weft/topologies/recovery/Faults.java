package dev.weft.topologies.recovery;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
  private static final String NO_SPACE = "No space left on device";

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

  /**
   * Gives a full disk its path, where a library has lost it: that of the folder, or of the
   * temporary one if that is fuller, as RocksDB unpacks itself there. Other faults stay as they
   * are.
   */
  public static Throwable located(Throwable fault, Path folder) {
    if (causes(fault).noneMatch(cause -> NO_SPACE.equals(cause.getMessage()))) {
      return fault;
    }
    Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
    boolean isTemporary = temporary.toFile().getUsableSpace() < folder.toFile().getUsableSpace();
    return new IOException((isTemporary ? temporary : folder) + ": " + NO_SPACE, fault);
  }

  /** One line, from the cause nearest to the fault. */
  public static String describe(Throwable fault) {
    if (fault instanceof IOException && fault.getMessage() != null) {
      return fault.getMessage();
    }
    Optional<String> fullDisk =
        causes(fault)
            .map(cause -> String.valueOf(cause.getMessage()))
            .filter(message -> message.endsWith(": " + NO_SPACE) && !message.contains("Exception"))
            .findFirst();
    if (fullDisk.isPresent()) {
      return fullDisk.get();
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
