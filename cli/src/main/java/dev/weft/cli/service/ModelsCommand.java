package dev.weft.cli.service;

import dev.weft.alignment.pipeline.Description;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.ModelCatalog;
import dev.weft.avro.ModelManifest;
import dev.weft.cli.commands.Subcommand;
import dev.weft.cli.console.Environment;
import dev.weft.cli.options.LanguageOptions;
import dev.weft.cli.options.UsageException;
import dev.weft.store.Coverage;
import dev.weft.store.ModelFile;
import dev.weft.store.ModelFolder;
import dev.weft.store.ModelRecords;
import dev.weft.store.ModelTopic;
import dev.weft.topologies.cluster.Cluster;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weft models}. */
@Command(
    name = "models",
    description = "Manages the model versions on a cluster.",
    synopsisSubcommandLabel = "ACTION",
    subcommands = {
      ModelsCommand.ListVersions.class,
      ModelsCommand.Publish.class,
      ModelsCommand.Pull.class,
      ModelsCommand.Rollback.class
    })
public final class ModelsCommand {
  /** The options that all actions share. */
  static final class Target {
    @Mixin final LanguageOptions languages = new LanguageOptions();
    @Mixin private final ClusterOptions kafka = new ClusterOptions();

    ModelTopic open(Environment environment) throws IOException {
      Cluster cluster = kafka.cluster(environment);
      kafka.setup(cluster).ensure(cluster.topics().models());
      return environment.resources().add(cluster.modelTopic());
    }

    /** The language pair that is named, or the only one that fits. */
    Languages languagePair(ModelTopic topic) throws IOException {
      List<Languages> fitting =
          topic.catalogs().stream()
              .map(ModelRecords::languagesOf)
              .filter(languages::allow)
              .filter(pair -> languages.isComplete() || !pair.equals(Coverage.STRAYS))
              .toList();
      if (fitting.isEmpty()) {
        throw new IOException(
            "the cluster has no model"
                + (languages.isComplete() ? " for " + languages.get() : "")
                + "; see weft models list");
      }
      if (fitting.size() > 1) {
        throw new UsageException(
            "the cluster has models for "
                + fitting
                + "; choose with --source-lang and --target-lang");
      }
      return fitting.get(0);
    }
  }

  @Command(name = "list", description = "Lists the versions, newest first, separated by tabs.")
  static final class ListVersions implements Subcommand {
    @Mixin private final Target target = new Target();

    @Override
    public void run(Environment environment) throws IOException {
      List<ModelCatalog> catalogs = target.open(environment).catalogs();
      environment.print("languages\tversion\tstate\tpublished\tpreset\tpairs\tbytes");
      for (ModelCatalog catalog : catalogs) {
        Languages languages = ModelRecords.languagesOf(catalog);
        for (ModelManifest version :
            target.languages.allow(languages) ? catalog.getVersions() : List.<ModelManifest>of()) {
          environment.print(
              "%s\t%s\t%s\t%s\t%s\t%d\t%d"
                  .formatted(
                      languages,
                      version.getVersion(),
                      version.getVersion().equals(catalog.getLive()) ? "live" : "kept",
                      Instant.ofEpochMilli(version.getPublishedAtMs())
                          .truncatedTo(ChronoUnit.SECONDS),
                      version.getPreset(),
                      version.getTrainingPairs(),
                      version.getBytes()));
        }
      }
    }
  }

  @Command(
      name = "publish",
      description =
          "Publishes a saved model and makes it live, without comparing it with the live one.")
  static final class Publish implements Subcommand {
    @Option(
        names = "--model",
        paramLabel = "DIR",
        required = true,
        description = "A folder from weft train or weft models pull.")
    private Path folder;

    @Mixin private final Target target = new Target();

    @Override
    public void run(Environment environment) throws IOException {
      ModelFile file = ModelFolder.open(folder);
      Description description = file.readOnDemand().model().description();
      if (!target.languages.allow(description.languages())) {
        throw new UsageException(
            "the model is for "
                + description.languages()
                + "; a model's languages are set by weft train");
      }
      String version =
          target.open(environment).publish(file, description, live -> true).orElseThrow();
      environment.terminal().note(version + " is live for " + description.languages());
    }
  }

  @Command(name = "pull", description = "Saves a version in a folder.")
  static final class Pull implements Subcommand {
    @Option(
        names = "--model",
        paramLabel = "DIR",
        required = true,
        description = "The folder to save it in.")
    private Path folder;

    @Parameters(paramLabel = "VERSION", arity = "0..1", description = "Default: the live one.")
    private @Nullable String version;

    @Mixin private final Target target = new Target();

    @Override
    public void run(Environment environment) throws IOException {
      ModelFolder.requireWritable(folder);
      ModelTopic topic = target.open(environment);
      String saved = ModelFolder.save(topic.pull(target.languagePair(topic), version), folder);
      environment.terminal().note("saved model " + saved + " in " + folder);
    }
  }

  @Command(name = "rollback", description = "Makes a kept version live.")
  static final class Rollback implements Subcommand {
    @Parameters(
        paramLabel = "VERSION",
        arity = "0..1",
        description = "Default: the one before the live one.")
    private @Nullable String version;

    @Mixin private final Target target = new Target();

    @Override
    public void run(Environment environment) throws IOException {
      ModelTopic topic = target.open(environment);
      Languages languages = target.languagePair(topic);
      environment.terminal().note(topic.rollback(languages, version) + " is live for " + languages);
    }
  }
}
