package dev.weft.store.time;

import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.errors.TimeoutException;

/** Ends a read that has stood still for {@code default.api.timeout.ms}. A poll alone never does. */
public final class Standstill {
  private static final String SETTING = ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG;

  private final String topics;
  private final Duration patience;
  private final Stalls<String> stalls;

  /** For a consumer with these settings; the topics are named in the error. */
  public Standstill(Map<String, Object> consumerSettings, String topics, Time time) {
    stalls = new Stalls<>(time);
    this.topics = topics;
    Object standard = ConsumerConfig.configDef().defaultValues().get(SETTING);
    patience =
        Duration.ofMillis(
            Long.parseLong(
                String.valueOf(consumerSettings.getOrDefault(SETTING, standard)).strip()));
  }

  public Duration patience() {
    return patience;
  }

  /** What to say of a read that has stood still for that long. */
  public String complaint() {
    return "reading %s made no progress for %d s; check the brokers, or raise %s"
        .formatted(topics, patience.toSeconds(), SETTING);
  }

  /** Whether nothing is left to read. Throws if the same amount has been left for too long. */
  public boolean isDone(long unread) {
    stalls.note(topics, unread);
    if (unread > 0 && !stalls.standingFor(patience).isEmpty()) {
      throw new TimeoutException(complaint());
    }
    return unread == 0;
  }
}
