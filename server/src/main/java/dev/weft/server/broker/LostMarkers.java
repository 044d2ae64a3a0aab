package dev.weft.server.broker;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import kafka.cluster.Partition;
import kafka.server.BrokerServer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.internals.Topic;
import org.apache.kafka.common.message.DescribeProducersResponseData.ProducerState;
import org.apache.kafka.common.record.internal.ControlRecordType;
import org.apache.kafka.common.record.internal.EndTransactionMarker;
import org.apache.kafka.common.record.internal.MemoryRecords;
import org.apache.kafka.common.requests.TransactionResult;
import org.apache.kafka.server.common.RequestLocal;
import org.apache.kafka.storage.internals.log.AppendOrigin;
import org.apache.kafka.storage.internals.log.UnifiedLog;
import org.apache.kafka.storage.internals.log.VerificationGuard;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ends the transactions that are open in a partition although their coordinator is done with them,
 * each as the coordinator decided. Kafka's own tool can only abort, which loses records where the
 * rest of a transaction was committed.
 */
final class LostMarkers {
  private static final Logger LOG = LoggerFactory.getLogger(LostMarkers.class);

  /** The version of the protocol whose markers keep the producer's epoch. */
  private static final short SAME_EPOCH = 1;

  private final BrokerServer broker;
  private final Map<TopicPartition, List<ProducerState>> open = new HashMap<>();

  /** For a broker that has loaded its logs, and takes no requests yet. */
  LostMarkers(BrokerServer broker) {
    this.broker = broker;
    for (UnifiedLog log : broker.logManager().allLogs()) {
      log.activeProducers().stream()
          .filter(producer -> producer.currentTxnStartOffset() >= 0)
          .forEach(
              producer ->
                  open.computeIfAbsent(log.topicPartition(), key -> new ArrayList<>())
                      .add(producer));
    }
  }

  boolean canBeWritten() {
    return open.keySet().stream()
        .allMatch(
            partition ->
                broker.replicaManager().onlinePartition(partition).exists(Partition::isLeader));
  }

  void write() throws IOException {
    if (open.isEmpty()) {
      return;
    }
    Verdicts verdicts = new Verdicts();
    Optional<UnifiedLog> log =
        broker.logManager().getLog(new TopicPartition(Topic.TRANSACTION_STATE_TOPIC_NAME, 0));
    if (log.isPresent()) {
      verdicts.read(log.get());
    }
    open.forEach(
        (partition, producers) ->
            producers.forEach(
                producer ->
                    verdicts
                        .missedBy(partition, producer.producerId(), producer.producerEpoch())
                        .ifPresent(result -> write(partition, producer, result))));
  }

  private void write(TopicPartition partition, ProducerState producer, TransactionResult result) {
    int coordinatorEpoch = Math.max(0, producer.coordinatorEpoch());
    short epoch = (short) producer.producerEpoch();
    if (partition.topic().equals(Topic.GROUP_METADATA_TOPIC_NAME)) {
      KafkaNode.await(
          "the groups are loaded",
          () ->
              isDone(
                  broker
                      .groupCoordinator()
                      .completeTransaction(
                          partition,
                          producer.producerId(),
                          epoch,
                          coordinatorEpoch,
                          result,
                          SAME_EPOCH)));
    } else {
      ControlRecordType type =
          result == TransactionResult.COMMIT ? ControlRecordType.COMMIT : ControlRecordType.ABORT;
      broker
          .replicaManager()
          .getPartitionOrException(partition)
          .appendRecordsToLeader(
              MemoryRecords.withEndTransactionMarker(
                  producer.producerId(), epoch, new EndTransactionMarker(type, coordinatorEpoch)),
              AppendOrigin.COORDINATOR,
              0,
              RequestLocal.noCaching(),
              VerificationGuard.SENTINEL,
              SAME_EPOCH);
    }
    LOG.warn(
        "the transaction at offset {} of {} had lost its marker, and is now {}",
        producer.currentTxnStartOffset(),
        partition,
        result == TransactionResult.COMMIT ? "committed" : "aborted");
  }

  private static boolean isDone(CompletableFuture<Void> write) {
    try {
      write.join();
      return true;
    } catch (CompletionException e) {
      if (e.getCause() instanceof RetriableException) {
        return false;
      }
      throw e;
    }
  }
}
