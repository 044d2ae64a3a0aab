package dev.weft.server.broker;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.protocol.ByteBufferAccessor;
import org.apache.kafka.common.record.internal.Record;
import org.apache.kafka.common.record.internal.RecordBatch;
import org.apache.kafka.common.requests.TransactionResult;
import org.apache.kafka.coordinator.transaction.TransactionState;
import org.apache.kafka.coordinator.transaction.generated.TransactionLogValue;
import org.apache.kafka.server.storage.log.FetchIsolation;
import org.apache.kafka.storage.internals.log.UnifiedLog;

/** What the transaction coordinator's log says of each producer. */
final class Verdicts {
  private static final int READ_BYTES = 1 << 20;

  private final Map<Long, TransactionLogValue> latest = new HashMap<>();

  /** How the last transaction that was decided for each producer and partition ended. */
  private final Map<Place, TransactionResult> decided = new HashMap<>();

  void read(UnifiedLog log) throws IOException {
    for (long offset = log.logStartOffset(), before = -1; offset > before; ) {
      before = offset;
      for (RecordBatch batch :
          log.read(offset, READ_BYTES, FetchIsolation.LOG_END, true).records.batches()) {
        offset = batch.nextOffset();
        for (Record record : batch) {
          if (record.hasValue()) {
            ByteBuffer value = record.value();
            short version = value.getShort();
            note(new TransactionLogValue(new ByteBufferAccessor(value), version));
          }
        }
      }
    }
  }

  private void note(TransactionLogValue entry) {
    latest.put(entry.producerId(), entry);
    TransactionState state = stateOf(entry);
    if (state == TransactionState.PREPARE_COMMIT || state == TransactionState.PREPARE_ABORT) {
      TransactionResult result = TransactionResult.forId(state == TransactionState.PREPARE_COMMIT);
      partitionsOf(entry)
          .forEach(partition -> decided.put(new Place(entry.producerId(), partition), result));
    }
  }

  /**
   * The marker that a transaction lacks, which is open in a partition at this epoch; empty if the
   * coordinator is still going to write it. Any later marker would have closed it, so the last
   * decision is the one. Once compaction has taken that, a commit shows only in the producer's last
   * entry, whose epoch is one higher.
   */
  Optional<TransactionResult> missedBy(TopicPartition partition, long producer, int epoch) {
    TransactionLogValue last = latest.get(producer);
    if (last != null && partitionsOf(last).anyMatch(partition::equals)) {
      return Optional.empty();
    }
    boolean lastCommitted =
        last != null
            && stateOf(last) == TransactionState.COMPLETE_COMMIT
            && last.producerEpoch() == epoch + 1;
    return Optional.of(
        decided.getOrDefault(
            new Place(producer, partition), TransactionResult.forId(lastCommitted)));
  }

  private static TransactionState stateOf(TransactionLogValue entry) {
    return TransactionState.fromId(entry.transactionStatus());
  }

  /** Those whose markers are still to be written. */
  private static Stream<TopicPartition> partitionsOf(TransactionLogValue entry) {
    TransactionState state = stateOf(entry);
    return state == TransactionState.COMPLETE_COMMIT || state == TransactionState.COMPLETE_ABORT
        ? Stream.empty()
        : Stream.ofNullable(entry.transactionPartitions())
            .flatMap(List::stream)
            .flatMap(
                topic ->
                    topic.partitionIds().stream()
                        .map(number -> new TopicPartition(topic.topic(), number)));
  }

  private record Place(long producer, TopicPartition partition) {}
}
