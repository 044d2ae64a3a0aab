package dev.weft.cli.console;

/** Sets the log levels. It must run before the first logger is made. */
public final class Logging {
  private static final String PREFIX = "org.slf4j.simpleLogger.";

  private Logging() {}

  /** Kafka is silent unless {@code verbose}; a service also logs what Weft itself does. */
  public static void configure(boolean service, boolean verbose) {
    setDefault("defaultLogLevel", verbose ? "info" : "off");
    setDefault("log.dev.weft", verbose ? "debug" : service ? "info" : "warn");
    setDefault("showDateTime", String.valueOf(service || verbose));
    setDefault("dateTimeFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSXXX");
    setDefault("showThreadName", String.valueOf(verbose));
    setDefault("showLogName", String.valueOf(verbose));
  }

  private static void setDefault(String name, String value) {
    System.getProperties().putIfAbsent(PREFIX + name, value);
  }
}
