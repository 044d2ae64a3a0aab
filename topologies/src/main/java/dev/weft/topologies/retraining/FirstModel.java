package dev.weft.topologies.retraining;

import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Languages;
import dev.weft.records.PairRecords;
import dev.weft.store.ModelFile;
import dev.weft.store.ModelTopic;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.TopicCursor;
import dev.weft.topologies.recovery.RegistryRetry;
import java.io.IOException;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Gives one language pair a model straight from the input topic, with no sample and no job. */
public final class FirstModel {
  private FirstModel() {}

  /** Trains on all that is on the topic now, and publishes unless someone else has been quicker. */
  public static void train(
      Cluster cluster, Languages languages, TrainingOptions options, int maxTokens, Workers workers)
      throws IOException {
    RegistryRetry registry = new RegistryRetry();
    // Someone is waiting for the answer, so a registry that is down is an error.
    registry.stop();
    Intake intake = new Intake(cluster.serdes(), registry, maxTokens);
    Trainer trainer = new Trainer(options, workers);
    workers.progress().begin("reading the topic", 0);
    try (TopicCursor cursor = new TopicCursor(cluster, cluster.topics().sentencePairs())) {
      for (cursor.markEnd(); !cursor.reachedEnd(); ) {
        for (ConsumerRecord<byte[], byte[]> record : cursor.poll()) {
          intake
              .usable(record.topic(), record.headers(), record.value())
              .filter(pair -> PairRecords.languagesOf(pair).equals(languages))
              .ifPresent(pair -> Intake.add(PairRecords.toPair(pair), trainer));
          workers.progress().advance(1);
        }
      }
    }
    if (trainer.size() == 0) {
      throw new IOException("no model was trained, as no pair can be used");
    }
    Model model = trainer.train();
    workers.progress().begin("publishing", 0);
    try (ModelTopic topic = cluster.modelTopic()) {
      topic.publish(ModelFile.of(model), model.description(), Optional::isEmpty);
    }
  }
}
