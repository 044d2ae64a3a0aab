package dev.weft.topologies.status;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.ModelManifest;
import dev.weft.topologies.cluster.LastRound;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * How a whole deployment stands, as its topics show it to a read-committed consumer.
 *
 * @param aligning whether the aligners' group has members; likewise for a retraining job
 * @param recordVersion that of the results, if an aligner has noted it
 * @param models the live ones
 * @param rates results a second, in the last minute
 * @param lag input records that no aligner has committed
 */
public record Status(
    Instant at,
    boolean aligning,
    boolean retraining,
    OptionalInt recordVersion,
    Map<Languages, ModelManifest> models,
    Map<Languages, Double> rates,
    long lag,
    Map<Languages, Waiting> waiting,
    List<LastRound> rounds,
    Rejects rejects) {
  /** Pairs whose model is not at hand, and pairs that a model is to learn from. */
  public record Waiting(long forModel, long forLearning) {
    Waiting plus(Waiting other) {
      return new Waiting(forModel + other.forModel, forLearning + other.forLearning);
    }
  }

  /**
   * The rejects on the topic.
   *
   * @param areAll false if only the newest were counted
   * @param latest the newest first
   */
  public record Rejects(Map<String, Long> byReason, boolean areAll, List<Reject> latest) {}

  /**
   * One reject.
   *
   * @param origin its topic, partition and offset
   * @param text the start of its pair, or else of its bytes
   */
  public record Reject(
      Instant at, String id, String reason, String detail, String origin, String text) {}
}
