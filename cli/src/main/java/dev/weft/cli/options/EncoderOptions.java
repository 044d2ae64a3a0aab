package dev.weft.cli.options;

import dev.weft.alignment.encoders.EncoderId;
import dev.weft.alignment.encoders.EncoderLibrary;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.cli.console.Environment;
import dev.weft.store.ModelFile;
import dev.weft.store.VersionedModel;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a pretrained encoder. */
public final class EncoderOptions {
  @Option(
      names = "--encoder",
      paramLabel = "NAME",
      description =
          "Let a pretrained encoder vote, for good links from the first pair: small (a download of 480 MB), large (1.2 GB), OWNER/NAME[@REVISION] on the Hugging Face Hub, or a folder.")
  private @Nullable String name;

  @Option(
      names = "--encoder-layer",
      paramLabel = "N",
      description =
          "The layer to take its vectors from (default: two thirds of the way up, or 6 for small).")
  private @Nullable Integer layer;

  private @Nullable List<EncoderId> found;

  public boolean isGiven() {
    return name != null || layer != null;
  }

  /** None if none is named. The first call downloads what is missing. */
  public List<EncoderId> resolve(Environment environment) throws IOException {
    if (name == null) {
      if (layer != null) {
        throw new UsageException("--encoder-layer needs --encoder");
      }
      return List.of();
    }
    if (found == null) {
      found =
          EncoderLibrary.installed()
              .find(
                  name,
                  layer == null
                      ? EncoderLibrary.USUAL_LAYER
                      : UsageException.requireRange("--encoder-layer", layer, 1, 1000),
                  environment.terminal());
      environment.terminal().clear();
    }
    return found;
  }

  /**
   * A saved model with the named encoder, and so with another version; or itself if it has that.
   * Its encoder is then at hand.
   */
  public VersionedModel applyTo(VersionedModel saved, Environment environment) throws IOException {
    List<EncoderId> named = resolve(environment);
    Model model = saved.model();
    if (named.isEmpty() || EncoderId.areSame(named, model.description().encoders())) {
      model.fetchEncoders(environment.terminal());
      return saved;
    }
    Model joined =
        new Trainer(
                TrainingOptions.of(model.languages())
                    .from(model)
                    .encoders(named)
                    .modelBytes(Long.MAX_VALUE))
            .train();
    return new VersionedModel(joined, ModelFile.versionOf(joined));
  }
}
