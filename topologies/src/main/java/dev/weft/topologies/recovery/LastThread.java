package dev.weft.topologies.recovery;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.store.ModelTopic;
import dev.weft.store.time.Time;
import dev.weft.topologies.cluster.Cluster;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;

/**
 * Waits for the last thread of a client that has been closed. One that ends a transaction waits for
 * as long as the cluster takes no writes, and a new process would fare no better. So only the time
 * counts in which it does.
 */
final class LastThread {
  private static final Duration LOOK = Duration.ofSeconds(30);

  /** Kafka's clients have long got on by then. */
  private static final int LOOKS = 6;

  private LastThread() {}

  static void await(Time time, BooleanSupplier hasEnded, BooleanSupplier takesWrites)
      throws BeyondRepairException {
    for (int inVain = 0; !time.await(LOOK, hasEnded); ) {
      inVain = takesWrites.getAsBoolean() ? inVain + 1 : 0;
      if (inVain == LOOKS) {
        throw new BeyondRepairException(
            "a thread of Kafka Streams does not end; start the process again");
      }
    }
  }

  /**
   * It writes the tombstone that opens every change of the models topic, and that no reader heeds.
   */
  static boolean takesWrites(Cluster cluster) {
    KafkaProducer<byte[], byte[]> producer = cluster.producer();
    try {
      producer
          .send(
              new ProducerRecord<>(
                  cluster.topics().models(), 0, ModelTopic.LOCK.getBytes(UTF_8), null))
          .get(10, TimeUnit.SECONDS);
      return true;
    } catch (ExecutionException | TimeoutException | KafkaException e) {
      // Without the right to write there it cannot be told.
      return Faults.isLasting(e);
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    } finally {
      producer.close(Duration.ZERO);
    }
  }
}
