package dev.weft.cli.service;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.SentenceAligner;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.cli.commands.ModelOptions;
import dev.weft.cli.commands.Subcommand;
import dev.weft.cli.console.Environment;
import dev.weft.cli.options.OutputOptions;
import dev.weft.cli.options.PairsOrDocumentsOptions;
import dev.weft.cli.options.UsageException;
import dev.weft.cli.output.Output;
import dev.weft.cli.service.streaming.RoundTrip;
import dev.weft.cli.service.streaming.SpareAligner;
import dev.weft.formats.OutputFormat;
import dev.weft.formats.corpus.PairInput;
import dev.weft.formats.documents.DocumentInput;
import dev.weft.formats.results.Printer;
import dev.weft.formats.rows.PairReader;
import dev.weft.server.broker.EmbeddedBroker;
import dev.weft.store.ModelFile;
import dev.weft.store.ModelFolder;
import dev.weft.store.ModelTopic;
import dev.weft.store.VersionedModel;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.TopicSetup;
import dev.weft.topologies.documents.DocumentService;
import dev.weft.topologies.retraining.FirstModel;
import dev.weft.topologies.service.AlignmentService;
import dev.weft.topologies.service.Limits;
import dev.weft.topologies.service.ServiceSettings;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code weft stream}. */
@Command(
    name = "stream",
    description =
        "Sends a file through the service on Kafka, and writes the results in input order. Starts an embedded broker unless given --bootstrap-servers.")
public final class StreamCommand implements Subcommand {

  @Mixin private final ModelOptions model = new ModelOptions();
  @Mixin private final PairsOrDocumentsOptions documents = new PairsOrDocumentsOptions();
  @Mixin private final OutputOptions output = new OutputOptions();
  @Mixin private final ClusterOptions kafka = new ClusterOptions();

  private @Nullable EmbeddedBroker broker;

  @Override
  public void run(Environment environment) throws IOException {
    boolean takesDocuments = documents.areDocuments(model.input);
    // Links alone would not show which sentences they are of.
    Printer printer =
        output.recordPrinter(takesDocuments ? OutputFormat.JSONL : OutputFormat.PHARAOH);
    model.input.projectAs(output);
    VersionedModel stored = model.load(environment);
    VersionedModel saved = stored == null ? null : model.train.encoder.applyTo(stored, environment);
    Given given = new Given(saved, Objects.equals(saved, stored));
    if (takesDocuments) {
      streamDocuments(given, printer, environment);
    } else {
      streamPairs(given, printer, environment);
    }
  }

  private void streamPairs(Given given, Printer printer, Environment environment)
      throws IOException {
    VersionedModel saved = given.model;
    PairInput input =
        model.input.resolve(model.text, saved == null ? null : saved.model(), environment, false);
    Function<Languages, TrainingOptions> training =
        model.train.resolve(model.text, input.tokenizer(), environment);
    PairReader reader = environment.resources().add(input.open());
    Output out = output.open(environment);
    TopicSetup setup = connect(given, environment);
    RoundTrip trip = new RoundTrip(setup.cluster(), environment);
    Languages languages = saved != null ? saved.model().languages() : input.languages();
    trip.send(reader, input, languages, saved == null);
    if (saved == null) {
      trainUnlessLive(setup.cluster(), languages, training, environment);
    }
    trip.receive(printer, out, startTopology(setup, null, languages, environment));
    out.commit();
  }

  /** The pairs wait in the aligner until a model has been trained on them. */
  private void streamDocuments(Given given, Printer printer, Environment environment)
      throws IOException {
    if (output.projectionFiles() != null) {
      throw new UsageException(
          "--project takes files of the same pairs, which documents do not have yet");
    }
    Languages named =
        model.text.languages.orElse(
            given.model == null ? Languages.UNKNOWN : given.model.model().languages());
    DocumentInput input =
        documents.reading.open(model.input.names(), named, model.text.encoding(), environment);
    Function<Languages, TrainingOptions> training =
        model.train.resolve(model.text, Tokenizer.ICU, environment);
    SentenceAligner plain =
        SentenceAligner.create().encoders(model.train.encoder.resolve(environment));
    Output out = output.open(environment);
    TopicSetup setup = connect(given, environment);
    setup.ensureForDocuments();
    RoundTrip trip = new RoundTrip(setup.cluster(), environment);
    RoundTrip.Sent sent = trip.send(input);
    Supplier<Optional<String>> trouble = startTopology(setup, plain, named, environment);
    for (Languages languages : trip.awaitPairs(sent, trouble)) {
      trainUnlessLive(setup.cluster(), languages, training, environment);
    }
    trip.receive(printer, out, trouble);
    out.commit();
    sent.count().requireAll();
  }

  /** Readies the cluster's topics, or those of a broker of its own, and publishes a given model. */
  private TopicSetup connect(Given given, Environment environment) throws IOException {
    // A wrong option should fail before a broker is started for it.
    Cluster named = kafka.cluster(environment);
    EmbeddedBroker own = kafka.namesACluster(environment) ? null : startBroker(environment);
    broker = own;
    Cluster cluster = own == null ? named : kafka.cluster(environment, own.address());
    TopicSetup setup =
        own == null ? kafka.setup(cluster) : kafka.setup(cluster, model.text.threads());
    setup.ensureAll();
    VersionedModel saved = given.model;
    if (saved != null) {
      environment.terminal().begin("publishing", 0);
      try (ModelTopic topic = cluster.modelTopic()) {
        topic.publish(
            given.isAsStored
                ? ModelFolder.open(requireNonNull(model.folder))
                : ModelFile.of(saved.model()),
            saved.model().description(),
            live -> !live.equals(Optional.of(saved.version())));
      }
    }
    return setup;
  }

  /** With an aligner of sentences it takes documents too. Returns what says why it has stopped. */
  private Supplier<Optional<String>> startTopology(
      TopicSetup setup,
      @Nullable SentenceAligner plain,
      Languages languages,
      Environment environment)
      throws IOException {
    environment.terminal().begin("starting the topology", 0);
    ServiceSettings settings =
        new ServiceSettings(
                environment.resources().temporaryFolder().resolve("state"),
                model.text.threads(),
                new Limits(model.text.maxTokens(), Long.MAX_VALUE))
            .with(ServiceSettings.DEFAULT_STALL_TIMEOUT, Duration.ZERO);
    MeterRegistry meters = new CompositeMeterRegistry();
    SpareAligner aligner =
        environment
            .resources()
            .add(
                new SpareAligner(
                    setup.cluster(),
                    () -> AlignmentService.start(setup, settings, meters),
                    plain == null
                        ? null
                        : service ->
                            DocumentService.start(setup, settings, service, plain, meters)));
    if (broker != null) {
      aligner.start();
    } else if (!aligner.startUnlessOthersRun()) {
      environment.terminal().note("the cluster's own aligners do the work");
    }
    return () ->
        Optional.ofNullable(broker)
            .flatMap(EmbeddedBroker::trouble)
            .or(() -> aligner.troubleWith(languages));
  }

  private static EmbeddedBroker startBroker(Environment environment) throws IOException {
    environment.terminal().begin("starting a broker", 0);
    EmbeddedBroker broker =
        environment
            .resources()
            .add(
                new EmbeddedBroker(
                    environment.resources().temporaryFolder().resolve("broker"), 0, Map.of()));
    environment.terminal().clear();
    return broker;
  }

  /** A shared cluster's live model is used as it is; a file is no reason to replace it. */
  private void trainUnlessLive(
      Cluster cluster,
      Languages languages,
      Function<Languages, TrainingOptions> training,
      Environment environment)
      throws IOException {
    try (ModelTopic topic = cluster.modelTopic()) {
      Optional<String> live = topic.live(topic.served(languages));
      if (live.isPresent()) {
        environment
            .terminal()
            .note("using the cluster's live model " + live.get() + " for " + languages);
        return;
      }
    }
    FirstModel.train(
        cluster,
        languages,
        training.apply(languages),
        model.text.maxTokens(),
        new Workers(model.text.threads(), environment.terminal()));
  }

  /** The model of {@code --model}, if any, and whether it is still what its folder holds. */
  private record Given(@Nullable VersionedModel model, boolean isAsStored) {}
}
