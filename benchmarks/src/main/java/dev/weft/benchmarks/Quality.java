package dev.weft.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.weft.alignment.encoders.EncoderId;
import dev.weft.alignment.encoders.EncoderLibrary;
import dev.weft.alignment.internals.voters.Voters;
import dev.weft.alignment.options.Combination;
import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Preset;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The error rate on each gold set, beside the best that a peer reached there. */
@Command(name = "quality", description = "Prints one column of the first table of docs/quality.md.")
final class Quality implements Callable<Integer> {
  @Parameters(paramLabel = "DIR", description = "Holds one folder for each gold set.")
  private Path data;

  @Option(names = "--preset", description = "fast, default or best.")
  private Preset preset = Preset.DEFAULT;

  @Option(names = "--unseen", description = "Keep the test pairs out of training.")
  private boolean unseen;

  @Option(names = "--tune", description = "Tune on the dev links; a set without any is left out.")
  private boolean tune;

  @Option(names = "--few", description = "Train on the last 20 pairs only.")
  private boolean few;

  @Option(
      names = "--encoder",
      description = "As in weft train. It adds a column for the encoder's vote alone.")
  private @Nullable String encoder;

  @Override
  public Integer call() throws IOException {
    Map<String, Double> peers = bestPeers();
    double ours = 0;
    double theirs = 0;
    List<EncoderId> encoders =
        encoder == null
            ? List.of()
            : EncoderLibrary.installed().find(encoder, EncoderLibrary.USUAL_LAYER, Progress.SILENT);
    Benchmarks.header("Set", "AER", "Best peer", "Encoder alone");
    for (Path folder : GoldSet.folders(data)) {
      GoldSet set = GoldSet.read(folder, Integer.MAX_VALUE);
      int furtherText = set.corpus().size() - set.test().size() - set.dev().size();
      if ((tune && set.dev().isEmpty()) || (unseen && furtherText == 0)) {
        continue;
      }
      Model model =
          (few ? set.withLast(20) : unseen ? set.withoutTestText() : set)
              .train(
                  options ->
                      options.preset(preset).encoders(encoders).tune(tune ? set.dev() : List.of()));
      double error = Ablation.error(model, set.test());
      String name = folder.getFileName().toString();
      double peer = peers.getOrDefault(name, Double.NaN);
      Benchmarks.row(
          "%s | %.1f | %.1f | %s", name, error, peer, encoder == null ? "" : alone(model, set));
      ours += error;
      theirs += peer;
    }
    Benchmarks.row("Mean, as a share of the best peer's | %.3f | |", ours / theirs);
    return 0;
  }

  private static String alone(Model model, GoldSet set) {
    return String.format(
        Locale.ROOT,
        "%.1f",
        Ablation.error(
            Ablation.only(model, Set.of(Voters.ENCODER), Combination.POSTERIOR, false),
            set.test()));
  }

  private static Map<String, Double> bestPeers() throws IOException {
    try (InputStream in = requireNonNull(Quality.class.getResourceAsStream("peers.tsv"))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .skip(1)
          .map(line -> List.of(line.split("\t", -1)))
          .collect(
              Collectors.toMap(
                  cells -> cells.get(0),
                  cells ->
                      cells.stream()
                          .skip(1)
                          .filter(cell -> !cell.equals("-"))
                          .mapToDouble(Double::parseDouble)
                          .min()
                          .orElseThrow()));
    }
  }
}
