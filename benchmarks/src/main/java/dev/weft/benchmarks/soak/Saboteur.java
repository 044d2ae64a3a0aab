package dev.weft.benchmarks.soak;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.ModelManifest;
import dev.weft.benchmarks.Child;
import dev.weft.benchmarks.soak.Deck.Fault;
import dev.weft.store.ModelFolder;
import dev.weft.store.ModelRecords;
import dev.weft.store.ModelTopic;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.utils.Utils;

/**
 * Causes the faults of a cluster. It ends each by what a process supervisor would do, and no more.
 */
final class Saboteur {
  /**
   * Longer than the aligners' session (15 s), their transactions (10 s) and a broker's session (9
   * s).
   */
  private static final Duration FREEZE = Duration.ofSeconds(20);

  private static final int LONGEST_OUTAGE_MS = 5000;

  /** Long enough for two brokers to start, and to go on without the third. */
  private static final int LATE_SECONDS = 45;

  private static final int CHUNKS_BEFORE_THE_KILL = 5;

  private final Deployment deployment;
  private final List<Text> texts;
  private final Random random;

  Saboteur(Deployment deployment, List<Text> texts, long seed) {
    this.deployment = deployment;
    this.texts = texts;
    random = new Random(seed);
  }

  Deck deck() {
    return new Deck(faults(), 1, random);
  }

  Deck blackouts() {
    return new Deck(List.of(new Fault("kill -9 of all brokers", this::killAllBrokers)), 1, random);
  }

  private List<Fault> faults() {
    Supplier<Child> aligner = () -> any(deployment.aligners);
    Supplier<Child> broker = () -> any(deployment.brokers);
    Supplier<Child> job = () -> any(deployment.jobs);
    return List.of(
        new Fault("kill -9 of an aligner", () -> kill(aligner.get())),
        new Fault("kill -9 of a broker", () -> kill(broker.get())),
        new Fault("kill -9 of a job", () -> kill(job.get())),
        new Fault("SIGSTOP of an aligner for 20 s", () -> freeze(aligner.get())),
        new Fault("SIGSTOP of a broker for 20 s", () -> freeze(broker.get())),
        new Fault("SIGSTOP of a job for 20 s", () -> freeze(job.get())),
        new Fault("an aligner killed and its folder wiped", () -> wipe(aligner.get())),
        new Fault("a job killed and its folder wiped", () -> wipe(job.get())),
        new Fault("an aligner stopped and a state file truncated", () -> truncate(aligner.get())),
        new Fault("a job stopped and a state file truncated", () -> truncate(job.get())),
        new Fault("a publish", () -> succeed(publish(any(any(texts).models())))),
        new Fault("a rollback", this::rollBack),
        new Fault("a publisher killed half way", this::killAPublisher),
        new Fault(
            "added partitions", () -> "now " + deployment.addPartitions(1 + random.nextInt(2))));
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String kill(Child victim) throws IOException, InterruptedException {
    victim.close();
    Thread.sleep(random.nextInt(LONGEST_OUTAGE_MS));
    victim.start();
    return victim.name;
  }

  private String killAllBrokers() throws IOException, InterruptedException {
    deployment.brokers.parallelStream().forEach(Child::close);
    Thread.sleep(FREEZE.toMillis());
    Child late = any(deployment.brokers);
    for (Child broker : deployment.brokers) {
      if (!broker.equals(late)) {
        broker.start();
      }
    }
    int seconds = random.nextBoolean() ? 0 : LATE_SECONDS;
    TimeUnit.SECONDS.sleep(seconds);
    late.start();
    return "the last came back " + seconds + " s after the others";
  }

  private static String freeze(Child victim) throws IOException, InterruptedException {
    victim.freezeFor(FREEZE);
    return victim.name;
  }

  private static String wipe(Child victim) throws IOException {
    victim.close();
    Utils.delete(victim.folder.toFile());
    victim.start();
    return victim.name;
  }

  /** After a clean stop: after a kill, the stores would be rebuilt whatever their state. */
  private String truncate(Child victim) throws IOException, InterruptedException {
    victim.stop();
    List<Path> files;
    try (Stream<Path> all = Files.walk(victim.folder)) {
      files =
          all.filter(path -> Files.isRegularFile(path) && path.toFile().length() > 0)
              .filter(path -> !path.toString().matches(".*(/LOG[^/]*|/OPTIONS-\\d+|\\.damaged/.*)"))
              .sorted()
              .toList();
    }
    Path file = files.get((int) (random.nextDouble() * files.size()));
    try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
      open.setLength((long) (random.nextDouble() * open.length()));
    }
    victim.start();
    return victim.name + "/" + victim.folder.relativize(file);
  }

  private Child publish(Path model) throws IOException {
    return deployment.weft(
        "publisher", List.of("models", "publish", "--model", model.toString()), () -> true);
  }

  private static String succeed(Child command) throws IOException, InterruptedException {
    if (command.await() != 0) {
      throw new IOException("the " + command.name + " failed");
    }
    return command.name;
  }

  /** To a named version: the one before the live one may not exist. */
  private String rollBack() throws IOException, InterruptedException {
    Languages languages = any(texts).languages();
    String version;
    try (ModelTopic topic = deployment.cluster.modelTopic()) {
      version =
          topic.catalogs().stream()
              .filter(catalog -> ModelRecords.languagesOf(catalog).equals(languages))
              .flatMap(
                  catalog ->
                      catalog.getVersions().stream()
                          .map(ModelManifest::getVersion)
                          .filter(kept -> !kept.equals(catalog.getLive())))
              .findFirst()
              .orElseThrow();
    }
    succeed(
        deployment.weft(
            "publisher",
            List.of(
                "models",
                "rollback",
                version,
                "--source-lang",
                languages.source(),
                "--target-lang",
                languages.target()),
            () -> true));
    return languages + " to " + version;
  }

  /** It counts only if chunks are on the topic and their transaction is still open. */
  private String killAPublisher() throws IOException, ExecutionException, InterruptedException {
    Path model = any(any(texts).models());
    // The jobs write to the topic too, so the publisher's chunks are told by their keys.
    String version = "/" + ModelFolder.load(model).version() + "/";
    for (int attempt = 0; attempt < 5; attempt++) {
      try (KafkaConsumer<String, byte[]> written = deployment.tailOfModels();
          Child publisher = publish(model)) {
        int chunks = 0;
        while (publisher.isAlive() && chunks < CHUNKS_BEFORE_THE_KILL) {
          for (ConsumerRecord<String, byte[]> record : written.poll(Duration.ofMillis(10))) {
            if (record.value() != null && record.key().contains(version)) {
              chunks++;
            }
          }
        }
      }
      long open =
          deployment.endOfModels(IsolationLevel.READ_UNCOMMITTED)
              - deployment.endOfModels(IsolationLevel.READ_COMMITTED);
      if (open > 0) {
        return open + " records left open";
      }
    }
    throw new IllegalStateException("no publisher could be caught half way");
  }
}
