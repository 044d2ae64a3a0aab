package dev.weft.topologies.cluster;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.InterruptException;

/** The consumer group of a deployment's aligners, seen from outside. */
public final class AlignerGroup {
  private AlignerGroup() {}

  /** Whether any aligner is in it now. */
  public static boolean hasMembers(Cluster cluster) {
    String id = cluster.applicationId();
    Admin admin = Admin.create(cluster.adminSettings());
    try {
      return admin.describeConsumerGroups(List.of(id)).all().get().values().stream()
          .anyMatch(group -> !group.members().isEmpty());
    } catch (ExecutionException e) {
      if (e.getCause() instanceof GroupIdNotFoundException) {
        return false;
      }
      throw new KafkaException(e.getCause());
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    } finally {
      admin.close(Duration.ZERO);
    }
  }
}
