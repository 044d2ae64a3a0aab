package dev.weft.store;

import dev.weft.store.time.Time;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps {@link LiveModels} in step with the topic, in a process that runs no topology. While the
 * cluster is away, the models that it has go on serving.
 */
public final class ModelFollower implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ModelFollower.class);
  private static final Duration INTERVAL = Duration.ofSeconds(1);

  private final ModelTopicReader reader;
  private final LiveModels models;
  private final Semaphore wanted = new Semaphore(0);
  private final Thread thread = new Thread(this::follow, "weft-models");

  private ModelFollower(ModelTopicReader reader, LiveModels models) {
    this.reader = reader;
    this.models = models;
  }

  /** Returns once the models that fit are loaded. The settings must read committed records only. */
  public static ModelFollower start(
      String topic, Map<String, Object> consumerSettings, LiveModels models, Time time) {
    ModelFollower follower =
        new ModelFollower(new ModelTopicReader(consumerSettings, topic, time), models);
    try {
      follower.catchUp(new HashMap<>());
    } catch (RuntimeException e) {
      follower.reader.close();
      throw e;
    }
    follower.thread.start();
    return follower;
  }

  private void follow() {
    Map<String, byte[]> noted = new HashMap<>();
    try (reader) {
      for (boolean isFailing = false; true; wanted.drainPermits()) {
        try {
          catchUp(noted);
          isFailing = false;
        } catch (InterruptException e) {
          return;
        } catch (RuntimeException e) {
          if (!isFailing) {
            LOG.warn("cannot read the models topic, and keeps trying: {}", e.getMessage());
          }
          isFailing = true;
        }
        boolean unused = wanted.tryAcquire(INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
      }
    } catch (InterruptedException | InterruptException e) {
      LOG.debug("stopped following the models");
    }
  }

  private void catchUp(Map<String, byte[]> noted) {
    do {
      Map<String, byte[]> catalogs = reader.catalogs();
      catalogs.forEach(
          (key, bytes) -> {
            if (!Arrays.equals(noted.put(key, bytes), bytes)) {
              models.note(key, bytes);
            }
          });
      noted.keySet().retainAll(catalogs.keySet());
      models.keepOnly(catalogs.keySet());
    } while (models.load(key -> reader.chunks(Set.of(key)).get(key)));
  }

  /** Has a model loaded that {@link LiveModels#ask} has been asked for. */
  public void loadSoon() {
    wanted.release();
  }

  @Override
  public void close() {
    thread.interrupt();
    try {
      thread.join();
      models.close();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
