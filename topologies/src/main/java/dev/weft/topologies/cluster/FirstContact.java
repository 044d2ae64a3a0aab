package dev.weft.topologies.cluster;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.InterruptException;

/**
 * The first request to a cluster. A broker that holds the connection open may be busy, and gets
 * {@code default.api.timeout.ms}. Addresses that refuse or drop every connection are wrong.
 */
final class FirstContact {
  /** Time for a broker that is just starting. */
  private static final Duration GRACE = Duration.ofSeconds(3);

  private static final int FAILED_CONNECTIONS = 3;
  private static final String ADVICE =
      "; check --bootstrap-servers, and security.protocol in --config";

  private FirstContact() {}

  static void require(Cluster cluster, Admin admin) throws IOException {
    Instant started = cluster.time().instant();
    KafkaFuture<String> answer = admin.describeCluster().clusterId();
    while (true) {
      try {
        answer.get(100, TimeUnit.MILLISECONDS);
        return;
      } catch (TimeoutException e) {
        if (cluster.time().isPast(started, GRACE) && isTurnedAway(admin)) {
          throw new IOException(
              "cannot reach " + cluster + ": no broker accepts a connection there" + ADVICE, e);
        }
      } catch (ExecutionException e) {
        throw new IOException(
            e.getCause() instanceof AuthenticationException
                ? cluster + " refused the connection: " + e.getCause().getMessage()
                : "cannot reach %s within %d s%s"
                    .formatted(cluster, cluster.time().since(started).toSeconds(), ADVICE),
            e);
      } catch (InterruptedException e) {
        throw new InterruptException(e);
      }
    }
  }

  private static boolean isTurnedAway(Admin admin) {
    return meter(admin, "connection-count") == 0
        && meter(admin, "connection-close-total") >= FAILED_CONNECTIONS;
  }

  private static double meter(Admin admin, String name) {
    return admin.metrics().entrySet().stream()
        .filter(meter -> meter.getKey().name().equals(name))
        .mapToDouble(meter -> ((Number) meter.getValue().metricValue()).doubleValue())
        .sum();
  }
}
