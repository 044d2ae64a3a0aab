package dev.weft.cli.service;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Languages;
import dev.weft.cli.commands.ModelOptions;
import dev.weft.cli.commands.Subcommand;
import dev.weft.cli.console.Environment;
import dev.weft.cli.console.Resources;
import dev.weft.cli.options.OutputOptions;
import dev.weft.cli.options.TextOptions;
import dev.weft.cli.output.Output;
import dev.weft.cli.service.streaming.RoundTrip;
import dev.weft.cli.service.streaming.SpareAligner;
import dev.weft.formats.OutputFormat;
import dev.weft.formats.corpus.PairInput;
import dev.weft.formats.results.Printer;
import dev.weft.formats.rows.PairReader;
import dev.weft.server.broker.EmbeddedBroker;
import dev.weft.store.ModelFile;
import dev.weft.store.ModelFolder;
import dev.weft.store.ModelTopic;
import dev.weft.store.VersionedModel;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.TopicSetup;
import dev.weft.topologies.retraining.FirstModel;
import dev.weft.topologies.service.AlignmentService;
import dev.weft.topologies.service.Limits;
import dev.weft.topologies.service.ServiceSettings;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code weft stream}. */
@Command(
    name = "stream",
    description =
        "Sends a file through the service on Kafka, and writes the results in input order. Starts an embedded broker unless given --bootstrap-servers.")
public final class StreamCommand implements Subcommand {

  @Mixin private final ModelOptions model = new ModelOptions();
  @Mixin private final OutputOptions output = new OutputOptions();
  @Mixin private final ClusterOptions kafka = new ClusterOptions();

  @Override
  public void run(Environment environment) throws IOException {
    Resources resources = environment.resources();
    TextOptions text = model.text;
    Printer printer = output.recordPrinter(OutputFormat.PHARAOH);
    model.input.projectOnto(output.projectionFiles());
    VersionedModel stored = model.load(environment);
    VersionedModel saved = stored == null ? null : model.train.encoder.applyTo(stored, environment);
    PairInput input =
        model.input.resolve(text, saved == null ? null : saved.model(), environment, false);
    Function<Languages, TrainingOptions> training =
        model.train.resolve(text, input.tokenizer(), environment);
    PairReader reader = resources.add(input.open());
    Output out = output.open(environment);
    Path scratch = resources.temporaryFolder();

    // A wrong option should fail before a broker is started for it.
    Cluster named = kafka.cluster(environment);
    EmbeddedBroker broker =
        kafka.namesACluster(environment) ? null : startBroker(scratch, environment);
    Cluster cluster = broker == null ? named : kafka.cluster(environment, broker.address());
    TopicSetup setup = broker == null ? kafka.setup(cluster) : kafka.setup(cluster, text.threads());
    setup.ensureAll();
    RoundTrip trip = new RoundTrip(cluster, environment);
    if (saved != null) {
      environment.terminal().begin("publishing", 0);
      try (ModelTopic topic = cluster.modelTopic()) {
        topic.publish(
            saved.equals(stored)
                ? ModelFolder.open(requireNonNull(model.folder))
                : ModelFile.of(saved.model()),
            saved.model().description(),
            live -> !live.equals(Optional.of(saved.version())));
      }
    }
    Languages languages = saved != null ? saved.model().languages() : input.languages();
    trip.send(reader, input, languages, saved == null);
    if (saved == null) {
      trainUnlessLive(cluster, input, training, environment);
    }

    environment.terminal().begin("starting the topology", 0);
    ServiceSettings settings =
        new ServiceSettings(
                scratch.resolve("state"),
                text.threads(),
                new Limits(text.maxTokens(), Long.MAX_VALUE))
            .with(ServiceSettings.DEFAULT_STALL_TIMEOUT, Duration.ZERO);
    SpareAligner aligner =
        resources.add(
            new SpareAligner(
                cluster,
                () -> AlignmentService.start(setup, settings, new CompositeMeterRegistry())));
    if (broker != null) {
      aligner.start();
    } else if (!aligner.startUnlessOthersRun()) {
      environment.terminal().note("the cluster's own aligners do the work");
    }
    trip.receive(
        printer,
        out,
        () ->
            Optional.ofNullable(broker)
                .flatMap(EmbeddedBroker::trouble)
                .or(() -> aligner.troubleWith(languages)));
    out.commit();
  }

  private static EmbeddedBroker startBroker(Path scratch, Environment environment)
      throws IOException {
    environment.terminal().begin("starting a broker", 0);
    EmbeddedBroker broker =
        environment.resources().add(new EmbeddedBroker(scratch.resolve("broker"), 0, Map.of()));
    environment.terminal().clear();
    return broker;
  }

  /** A shared cluster's live model is used as it is; a file is no reason to replace it. */
  private void trainUnlessLive(
      Cluster cluster,
      PairInput input,
      Function<Languages, TrainingOptions> training,
      Environment environment)
      throws IOException {
    try (ModelTopic topic = cluster.modelTopic()) {
      Optional<String> live = topic.live(topic.served(input.languages()));
      if (live.isPresent()) {
        environment
            .terminal()
            .note("using the cluster's live model " + live.get() + " for " + input.languages());
        return;
      }
    }
    FirstModel.train(
        cluster,
        input.languages(),
        training.apply(input.languages()),
        input.maxTokens(),
        new Workers(model.text.threads(), environment.terminal()));
  }
}
