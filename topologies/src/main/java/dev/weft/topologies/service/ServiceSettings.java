package dev.weft.topologies.service;

import dev.weft.topologies.cluster.Cluster;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.streams.StreamsConfig;

/**
 * The settings of one aligner. The cluster's properties override the folder and the threads.
 *
 * @param stallTimeout how long it may have work and commit nothing, before it counts as stalled
 */
public record ServiceSettings(Path stateFolder, int threads, Limits limits, Duration stallTimeout) {
  /** Well over what Kafka's own time-outs take to get past a frozen broker. */
  public static final Duration DEFAULT_STALL_TIMEOUT = Duration.ofMinutes(2);

  public ServiceSettings(Path stateFolder, int threads, Limits limits) {
    this(stateFolder, threads, limits, DEFAULT_STALL_TIMEOUT);
  }

  StreamsConfig streamsConfig(Cluster cluster) {
    return new StreamsConfig(
        cluster.streamsSettings(
            Map.of(
                StreamsConfig.STATE_DIR_CONFIG, stateFolder.toString(),
                StreamsConfig.NUM_STREAM_THREADS_CONFIG, String.valueOf(threads))));
  }
}
