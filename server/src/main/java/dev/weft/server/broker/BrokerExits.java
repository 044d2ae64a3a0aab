package dev.weft.server.broker;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.common.utils.internals.Exit;
import org.jspecify.annotations.Nullable;

/**
 * Kafka ends the whole JVM when its disk fails, and says why only in its own log. This ends just
 * the thread that asks for that, and tells the brokers of this process.
 */
final class BrokerExits {
  private static final Set<AtomicBoolean> LISTENERS = ConcurrentHashMap.newKeySet();

  static {
    Exit.setExitProcedure(BrokerExits::onExit);
    Exit.setHaltProcedure(BrokerExits::onExit);
  }

  private BrokerExits() {}

  static void listen(AtomicBoolean listener) {
    LISTENERS.add(listener);
  }

  static void forget(AtomicBoolean listener) {
    LISTENERS.remove(listener);
  }

  private static void onExit(int status, @Nullable String message) {
    LISTENERS.forEach(failed -> failed.set(true));
    Thread.currentThread().setUncaughtExceptionHandler((thread, expected) -> {});
    throw new IllegalStateException("the broker has failed");
  }
}
