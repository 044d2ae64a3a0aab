package dev.weft.topologies.documents;

import dev.weft.alignment.pipeline.SentenceAligner;
import dev.weft.store.time.Time;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.GroupLag;
import dev.weft.topologies.cluster.TopicSetup;
import dev.weft.topologies.recovery.Faults;
import dev.weft.topologies.recovery.Supervisor;
import dev.weft.topologies.recovery.WatchedTopics;
import dev.weft.topologies.service.AlignmentService;
import dev.weft.topologies.service.ServiceSettings;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs the {@link DocumentTopology} beside an aligner, whose models it uses. It is a Kafka Streams
 * application of its own, so that no pair waits for a document, and it starts with the first
 * document. Nothing that goes wrong here stops the aligner.
 */
public final class DocumentService implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(DocumentService.class);
  static final String ACTIVITY = "pairing the sentences of documents";
  private static final Duration RETRY = Duration.ofMinutes(1);
  private static final Duration LOOK = Duration.ofSeconds(1);

  private final TopicSetup setup;
  private final Cluster cluster;
  private final Time time;
  private final ServiceSettings settings;
  private final AlignmentService aligner;
  private final SentenceAligner plain;
  private final MeterRegistry meters;
  private final Thread thread = new Thread(this::keepTrying, "weft-documents");
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private volatile @Nullable DocumentRun latest;
  private volatile @Nullable String trouble;

  private DocumentService(
      TopicSetup setup,
      ServiceSettings settings,
      AlignmentService aligner,
      SentenceAligner plain,
      MeterRegistry meters) {
    this.setup = setup;
    cluster = setup.cluster();
    time = cluster.time();
    this.settings = settings;
    this.aligner = aligner;
    this.plain = plain;
    this.meters = meters;
    Gauge.builder(
            "weft.documents.lag",
            () -> Optional.ofNullable(latest).map(DocumentRun::lag).orElse(0L))
        .description(
            "Records of documents in this instance's partitions that have no committed outcome")
        .register(meters);
  }

  /** Returns at once. The plain aligner serves the language pairs that have no model. */
  public static DocumentService start(
      TopicSetup setup,
      ServiceSettings settings,
      AlignmentService aligner,
      SentenceAligner plain,
      MeterRegistry meters) {
    DocumentService service = new DocumentService(setup, settings, aligner, plain, meters);
    service.thread.start();
    return service;
  }

  /** Why it takes no documents for now, if so. */
  public Optional<String> trouble() {
    return Optional.ofNullable(trouble);
  }

  private void keepTrying() {
    try {
      while (true) {
        try {
          serve();
        } catch (IOException | RuntimeException | Error e) {
          if (Thread.interrupted() || e instanceof InterruptException) {
            return;
          }
          String reason = Faults.describe(e);
          if (!reason.equals(trouble)) {
            LOG.warn(
                "taking no documents from {} for now, and trying again each minute; pairs are aligned as before: {}",
                cluster.topics().documentPairs(),
                reason);
          }
          trouble = reason;
          time.sleep(RETRY);
        }
      }
    } catch (InterruptedException | InterruptException e) {
      LOG.debug("{} was told to end", ACTIVITY, e);
    } finally {
      ended.complete(true);
    }
  }

  private void serve() throws IOException, InterruptedException {
    WatchedTopics topics = new WatchedTopics(setup, TopicSetup::ensureForDocuments);
    topics.ready();
    awaitADocument();
    time.await(RETRY, () -> aligner.whyNotReady().isEmpty());
    new Supervisor(ACTIVITY, time, topics)
        .keepRunning(
            layout -> {
              if (latest != null) {
                latest.streams.awaitLastThread();
              }
              DocumentRun run =
                  new DocumentRun(
                      cluster,
                      layout,
                      settings,
                      new Aligners(plain, aligner.models(), aligner::loadSoon, time),
                      meters,
                      () -> trouble = null);
              latest = run;
              return run;
            });
  }

  /** A deployment that gets no documents pays for no second application. */
  private void awaitADocument() {
    String topic = cluster.topics().documentPairs();
    try (GroupLag input = new GroupLag(cluster, cluster.documentsId(), topic)) {
      while (true) {
        try {
          if (input.written().values().stream().anyMatch(end -> end > 0)) {
            return;
          }
          trouble = null;
        } catch (UnknownTopicOrPartitionException e) {
          throw e;
        } catch (RetriableException e) {
          LOG.debug("cannot look at {} now", topic, e);
        }
        time.sleep(LOOK);
      }
    }
  }

  @Override
  public void close() {
    thread.interrupt();
    ended.join();
  }
}
