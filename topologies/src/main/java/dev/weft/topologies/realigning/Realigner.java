package dev.weft.topologies.realigning;

import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.Aligner;
import dev.weft.alignment.pipeline.Outcome;
import dev.weft.alignment.pipeline.Rejection;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.AlignedPair;
import dev.weft.avro.SentencePair;
import dev.weft.records.PairRecords;
import dev.weft.schemas.UndecodableException;
import dev.weft.schemas.WeftSerdes;
import dev.weft.store.ModelTopic;
import dev.weft.store.PulledModels;
import dev.weft.store.VersionedModel;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.RecordVersion;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serde;

/**
 * Makes the new results of a batch of old ones. A language pair keeps one model for the whole run.
 */
final class Realigner {
  private final Serde<AlignedPair> serde;
  private final String destination;
  private final Selection selection;
  private final Workers workers;
  private final ModelTopic topic;
  private final PulledModels models;
  private final Map<Languages, Optional<String>> live = new HashMap<>();
  private final Map<Languages, Languages> served = new HashMap<>();
  private final LongAdder copied = new LongAdder();

  Realigner(
      Cluster cluster, ModelTopic topic, String destination, Selection selection, Workers workers) {
    int version = RecordVersion.of(cluster).note(topic.notes().get(RecordVersion.KEY)).current();
    serde = cluster.serdes().writingVersion(version).alignedPair();
    this.topic = topic;
    this.destination = destination;
    this.selection = selection;
    this.workers = workers;
    models =
        new PulledModels(topic, Runtime.getRuntime().maxMemory() / 2, workers.progress()::note);
  }

  /** One record for each that is selected. Those of a language pair keep their order. */
  List<ProducerRecord<byte[], byte[]>> realign(List<ConsumerRecord<byte[], byte[]>> batch)
      throws IOException {
    Map<Languages, List<Old>> byLanguages = new LinkedHashMap<>();
    for (Optional<Old> old : workers.map(batch.size(), n -> selected(batch.get(n)))) {
      old.ifPresent(
          one -> byLanguages.computeIfAbsent(one.languages(), key -> new ArrayList<>()).add(one));
    }
    List<ProducerRecord<byte[], byte[]>> results = new ArrayList<>();
    for (Map.Entry<Languages, List<Old>> group : byLanguages.entrySet()) {
      Optional<VersionedModel> model = modelFor(group.getKey());
      List<Old> olds = group.getValue();
      if (model.isEmpty()) {
        olds.forEach(old -> results.add(copy(old)));
        continue;
      }
      try (Aligner aligner = Aligner.of(model.get().model()).maxTokens(Aligner.MAX_TOKENS).open()) {
        results.addAll(
            workers.map(
                olds.size(),
                n ->
                    anew(olds.get(n), aligner, model.get().version())
                        .orElseGet(() -> copy(olds.get(n)))));
      }
    }
    return results;
  }

  private Optional<Old> selected(ConsumerRecord<byte[], byte[]> record) {
    if (record.value() == null || !selection.includesTime(record.timestamp())) {
      return Optional.empty();
    }
    try {
      AlignedPair result =
          serde.deserializer().deserialize(record.topic(), record.headers(), record.value());
      Languages languages = new Languages(result.getSourceLang(), result.getTargetLang());
      return selection.includes(languages, result.getModelVersion())
          ? Optional.of(new Old(record, result, languages))
          : Optional.empty();
    } catch (UndecodableException | IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "%s-%d offset %d is no result: %s"
              .formatted(record.topic(), record.partition(), record.offset(), e.getMessage()),
          e);
    }
  }

  private Optional<VersionedModel> modelFor(Languages stated) throws IOException {
    Languages languages = served.computeIfAbsent(stated, topic::served);
    if (!live.containsKey(languages)) {
      live.put(languages, topic.live(languages));
    }
    Optional<String> version = live.getOrDefault(languages, Optional.empty());
    return version.isEmpty()
        ? Optional.empty()
        : models.inService(languages, version.get()).map(PulledModels.Pulled::model);
  }

  /** The tokens stay, as imports and trees count them. Empty if no result can be written. */
  private Optional<ProducerRecord<byte[], byte[]>> anew(Old old, Aligner aligner, String version) {
    SentencePair input = PairRecords.inputOf(old.result());
    Outcome outcome = PairRecords.admit(input, aligner).outcome();
    if (outcome instanceof Rejection why) {
      if (why.isFault()) {
        workers
            .progress()
            .note(
                "%s-%d offset %d is copied, as %s"
                    .formatted(
                        old.record().topic(),
                        old.record().partition(),
                        old.record().offset(),
                        why.message()));
      }
      return Optional.empty();
    }
    AlignedPair result = PairRecords.toResult(input, outcome.orElseThrow(), version);
    result.setSourceTokens(old.result().getSourceTokens());
    result.setTargetTokens(old.result().getTargetTokens());
    Headers headers =
        new RecordHeaders(old.record().headers().toArray())
            .remove(WeftSerdes.SCHEMA_ID_HEADER)
            .remove(WeftSerdes.SCHEMA_HEADER);
    byte[] value = serde.serializer().serialize(destination, headers, result);
    ProducerRecord<byte[], byte[]> record =
        new ProducerRecord<>(destination, null, old.record().key(), value, headers);
    return Optional.of(record)
        .filter(fits -> Cluster.sizeOf(record.key(), value, headers) <= Cluster.MAX_RECORD_BYTES);
  }

  private ProducerRecord<byte[], byte[]> copy(Old old) {
    copied.increment();
    return new ProducerRecord<>(
        destination, null, old.record().key(), old.record().value(), old.record().headers());
  }

  /** How many results were passed on as they were, for want of a model that could take them. */
  long copied() {
    return copied.sum();
  }

  private record Old(
      ConsumerRecord<byte[], byte[]> record, AlignedPair result, Languages languages) {}
}
