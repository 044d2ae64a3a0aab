package dev.weft.cli.console;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Words a failure as one line for the user. */
public final class Failures {
  private Failures() {}

  /** Kafka's message about a malformed login quotes a piece of it, which may be the password. */
  public static boolean mayQuoteASecret(@Nullable Throwable failure) {
    return failure != null
        && (Stream.of(failure.getStackTrace())
                .anyMatch(frame -> frame.getClassName().endsWith(".JaasConfig"))
            || mayQuoteASecret(failure.getCause()));
  }

  public static String describe(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "out of memory; give Java a larger heap, for example with JAVA_OPTS=-Xmx8g";
    }
    if (mayQuoteASecret(failure)) {
      return "sasl.jaas.config is malformed; it should read: LoginModule required username=\"...\" password=\"...\";";
    }
    if (failure instanceof NoSuchFileException missing) {
      return missing.getFile() + ": no such file";
    }
    if (failure instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission denied";
    }
    if (failure instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + ": is a file, where a folder is needed";
    }
    Throwable cause = failure.getCause();
    if (cause != null
        && (failure instanceof UncheckedIOException || failure instanceof ExecutionException)) {
      return describe(cause);
    }
    if (isA(failure, "org.apache.kafka.common.config.ConfigException")) {
      return String.valueOf(failure.getMessage());
    }
    if (isA(failure, "org.apache.kafka.common.KafkaException")) {
      return cause == null ? "Kafka: " + failure.getMessage() : describe(cause);
    }
    boolean expected =
        failure instanceof IOException || failure instanceof IllegalArgumentException;
    return expected && failure.getMessage() != null
        ? failure.getMessage()
        : failure + "; run with --verbose for details";
  }

  /** By name, as the file commands run without Kafka's classes. */
  private static boolean isA(Throwable failure, String name) {
    return Stream.<Class<?>>iterate(failure.getClass(), Objects::nonNull, Class::getSuperclass)
        .anyMatch(type -> type.getName().equals(name));
  }
}
