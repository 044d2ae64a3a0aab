package dev.weft.cli.service.streaming;

import dev.weft.alignment.text.Languages;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.GroupCalls;
import dev.weft.topologies.documents.DocumentService;
import dev.weft.topologies.service.AlignmentService;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An instance that runs only if a deployment has no other. Beside running aligners it would take
 * their partitions, and treat other senders' records by the options of one command.
 */
public final class SpareAligner implements AutoCloseable {
  private static final Duration CHECK_INTERVAL = Duration.ofSeconds(5);

  private final Cluster cluster;
  private final Supplier<AlignmentService> factory;
  private final @Nullable Function<AlignmentService, DocumentService> beside;
  private volatile @Nullable DocumentService documents;
  private Instant nextCheck = Instant.MIN;
  private volatile @Nullable AlignmentService service;

  /** The function starts the work on documents beside an instance, if there are any. */
  public SpareAligner(
      Cluster cluster,
      Supplier<AlignmentService> factory,
      @Nullable Function<AlignmentService, DocumentService> beside) {
    this.beside = beside;
    this.cluster = cluster;
    this.factory = factory;
  }

  public void start() {
    AlignmentService started = factory.get();
    service = started;
    documents = beside == null ? null : beside.apply(started);
  }

  /** Returns whether it started. */
  public boolean startUnlessOthersRun() {
    nextCheck = cluster.time().instant().plus(CHECK_INTERVAL);
    if (GroupCalls.hasMembers(cluster, cluster.applicationId())) {
      return false;
    }
    start();
    return true;
  }

  /** Why results will never come, if so. It also takes over if the other aligners have gone. */
  public Optional<String> troubleWith(Languages languages) {
    if (service == null && cluster.time().instant().isAfter(nextCheck)) {
      startUnlessOthersRun();
    }
    return Optional.ofNullable(service)
        .flatMap(own -> own.troubleWith(languages))
        .or(() -> Optional.ofNullable(documents).flatMap(DocumentService::trouble));
  }

  @Override
  public void close() {
    Optional.ofNullable(documents).ifPresent(DocumentService::close);
    Optional.ofNullable(service).ifPresent(AlignmentService::close);
  }
}
