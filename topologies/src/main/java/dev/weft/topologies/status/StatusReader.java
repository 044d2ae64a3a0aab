package dev.weft.topologies.status;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.ModelCatalog;
import dev.weft.avro.ModelManifest;
import dev.weft.schemas.Topics;
import dev.weft.store.ModelRecords;
import dev.weft.store.ModelTopic;
import dev.weft.topologies.cluster.AdminCalls;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.GroupCalls;
import dev.weft.topologies.cluster.GroupLag;
import dev.weft.topologies.cluster.LastRound;
import dev.weft.topologies.cluster.Layout;
import dev.weft.topologies.cluster.RecordVersion;
import dev.weft.topologies.recovery.Opening;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/**
 * Reads a deployment's status from its topics, and writes nothing. A second reading goes on where
 * the first ended. Not thread-safe.
 */
public final class StatusReader implements AutoCloseable {
  private final Cluster cluster;
  private final AdminCalls calls;
  private final Layout layout;
  private final GroupLag input;
  private final Outputs outputs;
  private final @Nullable ModelTopic models;
  private final @Nullable WaitingCensus waiting;

  /** The input topic must exist. What else is missing counts as empty. */
  public StatusReader(Cluster cluster) {
    this.cluster = cluster;
    try (Opening opening = new Opening()) {
      calls = opening.add(new AdminCalls(cluster));
      layout = layoutNow();
      input =
          opening.add(
              new GroupLag(cluster, cluster.applicationId(), cluster.topics().sentencePairs()));
      outputs = opening.add(new Outputs(cluster));
      models = has(cluster.topics().models()) ? opening.add(cluster.modelTopic()) : null;
      waiting = has(cluster.waitingChangelog()) ? opening.add(new WaitingCensus(cluster)) : null;
      // The lag leaves out markers and deleted records from its second reading on.
      input.read();
      opening.succeed();
    }
  }

  private Layout layoutNow() {
    Topics topics = cluster.topics();
    return calls.layout(
        List.of(
            topics.sentencePairs(),
            topics.alignedPairs(),
            topics.rejectedPairs(),
            topics.models(),
            cluster.waitingChangelog()));
  }

  private boolean has(String topic) {
    return layout.topics().containsKey(topic);
  }

  /** Whether the topics have changed, so that it takes a new reader. */
  boolean isStale() {
    return !layout.equals(layoutNow());
  }

  public Status read() {
    Map<String, String> notes = models == null ? Map.of() : models.notes();
    Map<Languages, ModelManifest> live = new HashMap<>();
    for (ModelCatalog catalog : models == null ? List.<ModelCatalog>of() : models.catalogs()) {
      ModelRecords.find(catalog, catalog.getLive())
          .ifPresent(manifest -> live.put(ModelRecords.languagesOf(catalog), manifest));
    }
    Map<Languages, Status.Waiting> held = waiting == null ? Map.of() : waiting.read();
    Set<String> groups = GroupCalls.active(cluster.applicationId(), calls);
    Instant now = cluster.time().instant();
    return new Status(
        now,
        groups.contains(cluster.applicationId()),
        groups.stream().anyMatch(group -> group.startsWith(cluster.retrainingId())),
        RecordVersion.in(notes.get(RecordVersion.KEY)),
        live,
        has(cluster.topics().alignedPairs()) ? outputs.rates(now) : Map.of(),
        input.read().values().stream().mapToLong(GroupLag.Position::lag).sum(),
        held,
        LastRound.in(notes),
        has(cluster.topics().rejectedPairs())
            ? outputs.rejects()
            : new Status.Rejects(Map.of(), true, List.of()));
  }

  @Override
  public void close() {
    Stream.of(waiting, models, outputs, input, calls)
        .forEach(part -> Utils.closeQuietly(part, "a client of the status"));
  }
}
