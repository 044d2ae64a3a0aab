package dev.weft.topologies.retraining;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.ModelManifest;
import dev.weft.store.Coverage;
import dev.weft.store.ModelRecords;
import dev.weft.store.ModelTopic;
import dev.weft.store.time.Time;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.JobScope;
import dev.weft.topologies.cluster.Layout;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.common.Uuid;

/**
 * The job's view of the models topic: which model is live, and how far its rounds have got. That is
 * kept there, beside the model that it speaks of, so a job that takes a language pair over goes on
 * from it. Not thread-safe.
 */
final class Standings {
  private final ModelTopic topic;
  private final Watermarks watermarks;
  private final Kinship kinship;
  private final Time time;
  private final String job;
  private final Uuid input;
  private final Uuid sample;
  private final Map<Languages, ModelManifest> live = new HashMap<>();
  private final Map<Languages, Coverage> covered = new HashMap<>();

  Standings(
      ModelTopic topic,
      Watermarks watermarks,
      Kinship kinship,
      Cluster cluster,
      Layout layout,
      JobScope scope) {
    this.topic = topic;
    this.watermarks = watermarks;
    this.kinship = kinship;
    time = cluster.time();
    job = scope.applicationId(cluster);
    input = layout.of(cluster.topics().sentencePairs()).id();
    sample = layout.of(scope.changelog(cluster)).id();
  }

  void refresh() {
    live.clear();
    topic
        .catalogs()
        .forEach(
            catalog ->
                ModelRecords.find(catalog, catalog.getLive())
                    .ifPresent(manifest -> live.put(ModelRecords.languagesOf(catalog), manifest)));
    kinship.follow(live);
    covered.clear();
    topic.coverage().stream()
        .filter(coverage -> coverage.job().equals(job))
        .forEach(coverage -> covered.put(coverage.languages(), coverage));
  }

  /** If a model has gone from the topic, so has all that it had learnt. */
  Backlog backlog(Languages languages, Extent extent) {
    Coverage coverage = covered.get(languages);
    ModelManifest model = live.get(languages);
    boolean holds =
        coverage != null
            && coverage.sample().equals(sample)
            && coverage.sequence() <= extent.next()
            && coverage.isStray() == (model == null);
    return new Backlog(
        languages,
        extent,
        coverage != null && holds ? Math.max(extent.first(), coverage.sequence()) : extent.first(),
        model);
  }

  /** That of the version that is in service for a backlog. */
  Origin originOf(Backlog backlog, String version) {
    return origins(backlog.languages()).of(version, backlog.learnt());
  }

  /** Before a version is published, so that it is never live without its origin. */
  void record(Languages languages, List<Origin> newest) {
    Set<String> kept =
        topic.catalogs().stream()
            .filter(catalog -> ModelRecords.languagesOf(catalog).equals(languages))
            .flatMap(catalog -> catalog.getVersions().stream().map(ModelManifest::getVersion))
            .collect(Collectors.toSet());
    topic.note(Origins.key(languages, job), origins(languages).with(newest, kept).encode());
  }

  private Origins origins(Languages languages) {
    return Origins.decode(topic.notes().get(Origins.key(languages, job)), sample);
  }

  /** The offsets of the input that have been announced. */
  Map<Integer, Long> announced(Languages languages) {
    Coverage coverage = covered.get(languages);
    return coverage != null && coverage.input().equals(input) ? coverage.offsets() : Map.of();
  }

  /** The offsets that could be, once the pairs before a sequence number have had their round. */
  Map<Integer, Long> reach(Languages languages, long sequence) {
    Map<Integer, Long> offsets = new HashMap<>(announced(languages));
    watermarks
        .before(languages, sequence)
        .forEach((partition, offset) -> offsets.merge(partition, offset, Math::max));
    return offsets;
  }

  /** Says that the pairs before a sequence number have had their round, which releases them. */
  void announce(Languages languages, long sequence, boolean isStray) {
    Coverage coverage =
        new Coverage(
            languages,
            job,
            input,
            reach(languages, sequence),
            sample,
            sequence,
            isStray,
            time.instant());
    topic.announce(coverage);
    covered.put(languages, coverage);
  }

  /** Takes the last trace of stray tags off the topic, well after their samples have gone. */
  void forgetStrays(Predicate<Languages> own) {
    covered.values().stream()
        .filter(
            coverage ->
                coverage.isStray()
                    && time.isPast(coverage.at(), Sampler.STRAY_LIFE.multipliedBy(2))
                    && own.test(coverage.languages()))
        .forEach(topic::withdraw);
  }
}
