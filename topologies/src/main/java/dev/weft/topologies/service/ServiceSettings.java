package dev.weft.topologies.service;

import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.JobScope;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;

/**
 * The settings of one aligner. The cluster's properties override the folder and the threads.
 *
 * @param stallTimeout how long it may have work and commit nothing, before it counts as stalled
 * @param maxWait how long a pair may wait for a model to learn from it
 * @param modelBytes the heap for the models that are loaded at one time
 * @param ownJob the scope of the retraining job in the same process, if there is one
 */
public record ServiceSettings(
    Path stateFolder,
    int threads,
    Limits limits,
    Duration stallTimeout,
    Duration maxWait,
    long modelBytes,
    @Nullable JobScope ownJob) {
  /** Well over what Kafka's own time-outs take to get past a frozen broker. */
  public static final Duration DEFAULT_STALL_TIMEOUT = Duration.ofMinutes(2);

  public static final Duration DEFAULT_MAX_WAIT = Duration.ofMinutes(2);

  /** With the defaults of {@code weft serve} on a cluster. */
  public ServiceSettings(Path stateFolder, int threads, Limits limits) {
    this(
        stateFolder,
        threads,
        limits,
        DEFAULT_STALL_TIMEOUT,
        DEFAULT_MAX_WAIT,
        Runtime.getRuntime().maxMemory() / 2,
        null);
  }

  /** With other times. */
  public ServiceSettings with(Duration otherStallTimeout, Duration otherMaxWait) {
    return new ServiceSettings(
        stateFolder, threads, limits, otherStallTimeout, otherMaxWait, modelBytes, ownJob);
  }

  StreamsConfig streamsConfig(Cluster cluster) {
    return new StreamsConfig(
        cluster.streamsSettings(
            cluster.applicationId(),
            Map.of(
                StreamsConfig.STATE_DIR_CONFIG, stateFolder.toString(),
                StreamsConfig.NUM_STREAM_THREADS_CONFIG, String.valueOf(threads))));
  }
}
