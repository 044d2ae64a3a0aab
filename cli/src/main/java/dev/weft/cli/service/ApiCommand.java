package dev.weft.cli.service;

import dev.weft.alignment.encoders.EncoderId;
import dev.weft.alignment.pipeline.Aligner;
import dev.weft.alignment.pipeline.Model;
import dev.weft.cli.commands.Subcommand;
import dev.weft.cli.console.Environment;
import dev.weft.cli.options.EncoderOptions;
import dev.weft.cli.options.TextOptions;
import dev.weft.cli.options.UsageException;
import dev.weft.server.api.ApiServer;
import dev.weft.server.api.ServedModels;
import dev.weft.store.BlankModel;
import dev.weft.store.LiveModels;
import dev.weft.store.ModelFile;
import dev.weft.store.ModelFolder;
import dev.weft.store.VersionedModel;
import dev.weft.topologies.cluster.Cluster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft api}. */
@Command(
    name = "api",
    description =
        "Answers over HTTP until stopped, with saved models, with an encoder, or with the live ones of a cluster.")
public final class ApiCommand implements Subcommand {
  @Option(
      names = "--model",
      paramLabel = "DIR",
      arity = "1..*",
      description = "Saved models, one for each language pair.")
  private List<Path> folders = new ArrayList<>();

  @Option(
      names = {"--api-port", "--port"},
      paramLabel = "N",
      description = "Port of the API; 0 for a free one (default: ${DEFAULT-VALUE}).")
  private int port = 8080;

  @Mixin private final EncoderOptions encoder = new EncoderOptions();
  @Mixin private final ApiOptions api = new ApiOptions();
  @Mixin private final TextOptions text = new TextOptions();
  @Mixin private final ClusterOptions kafka = new ClusterOptions();

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    boolean follows = kafka.namesACluster(environment);
    if (follows ? !folders.isEmpty() : folders.isEmpty() && !encoder.isGiven()) {
      throw new UsageException(
          "give either --model DIR or --encoder NAME, or --bootstrap-servers to follow the live models");
    }
    List<EncoderId> encoders = encoder.resolve(environment);
    ApiServer.Settings settings = api.resolve(port, heapForRequests(follows), text, environment);
    ApiOptions.serve(
        settings, follows ? live(environment) : saved(encoders, environment), null, environment);
    new CountDownLatch(1).await();
  }

  /** A collector needs some of the heap free, to work in. */
  private long heapForRequests(boolean follows) throws IOException {
    long heap = Runtime.getRuntime().maxMemory();
    long models = follows ? heap / 2 : 0;
    for (Path folder : folders) {
      models += LiveModels.HEAP_PER_BYTE * ModelFolder.open(folder).length();
    }
    return Math.max(heap / 8, (heap - models) * 7 / 8);
  }

  private ServedModels saved(List<EncoderId> encoders, Environment environment) throws IOException {
    List<VersionedModel> models = new ArrayList<>();
    for (Path folder : folders) {
      VersionedModel model = encoder.applyTo(ModelFolder.load(folder), environment);
      if (models.stream()
          .anyMatch(other -> other.model().languages().equals(model.model().languages()))) {
        throw new UsageException(
            "two models are for "
                + model.model().languages()
                + "; train each with its own --source-lang and --target-lang");
      }
      models.add(model);
    }
    if (!encoders.isEmpty()) {
      Model blank = BlankModel.of(text.tokenizer(), encoders);
      models.add(new VersionedModel(blank, ModelFile.versionOf(blank)));
    }
    models.forEach(one -> environment.resources().add(Aligner.of(one.model()).open()));
    return new ServedModels.Saved(models);
  }

  private ServedModels live(Environment environment) throws IOException {
    Cluster cluster = kafka.cluster(environment);
    kafka.setup(cluster).require(cluster.topics().models());
    LiveModels models = new LiveModels(Runtime.getRuntime().maxMemory() / 2, cluster.time()::nanos);
    return new ServedModels.Live(
        models, environment.resources().add(cluster.follow(models))::loadSoon);
  }

  @Override
  public boolean isService() {
    return true;
  }
}
