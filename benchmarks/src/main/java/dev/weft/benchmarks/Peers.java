package dev.weft.benchmarks;

import dev.weft.alignment.internals.groundwork.vocabulary.Vocabulary;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Tokenizer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine.Option;

/** fast_align and eflomal as jobs: both directions, and then grow-diag-final-and. */
final class Peers {
  @Option(names = "--fast-align", paramLabel = "PROGRAM", required = true)
  private Path fastAlign;

  @Option(names = "--atools", paramLabel = "PROGRAM", required = true)
  private Path atools;

  @Option(
      names = "--eflomal",
      paramLabel = "PROGRAM",
      required = true,
      description = "Its C program, not the Python wrapper.")
  private Path eflomal;

  @Option(
      names = "--eflomal-options",
      description =
          "What its wrapper passes for a corpus of this size (default: ${DEFAULT-VALUE}).")
  private String eflomalOptions = "-m 3 -n 3 -N 0.2 -1 2 -2 2 -3 11";

  Speed.Job eflomal(List<Pair> corpus, Path folder) throws IOException {
    Path sources = numbered(corpus, Pair::source, folder.resolve("sources"));
    Path targets = numbered(corpus, Pair::target, folder.resolve("targets"));
    return out -> {
      long peak =
          Programs.run(
              out,
              Map.of(),
              eflomal,
              "-q",
              "-s",
              sources,
              "-t",
              targets,
              "-f",
              folder.resolve("forward"),
              "-r",
              folder.resolve("reverse"),
              List.of(eflomalOptions.split(" ")));
      join(folder, out);
      return peak;
    };
  }

  Speed.Job fastAlign(Path text, Path folder) {
    List<Object> command = List.of(fastAlign, "-i", text, "-d", "-o", "-v");
    return out -> {
      long forward = Programs.run(folder.resolve("forward"), Map.of(), command);
      long reverse = Programs.run(folder.resolve("reverse"), Map.of(), command, "-r");
      join(folder, out);
      return Math.max(forward, reverse);
    };
  }

  private void join(Path folder, Path out) throws IOException, InterruptedException {
    Programs.run(
        out,
        Map.of(),
        atools,
        "-c",
        "grow-diag-final-and",
        "-i",
        folder.resolve("forward"),
        "-j",
        folder.resolve("reverse"));
  }

  /** The input of eflomal: a header, then each sentence as its length and its word numbers. */
  private static Path numbered(List<Pair> pairs, Function<Pair, String> side, Path file)
      throws IOException {
    Vocabulary words = new Vocabulary();
    List<String> lines = new ArrayList<>();
    for (Pair pair : pairs) {
      List<String> tokens =
          Tokenizer.SPACES.split(side.apply(pair).toLowerCase(Locale.ROOT)).asList();
      lines.add(
          tokens.size()
              + tokens.stream().map(token -> " " + words.add(token)).collect(Collectors.joining()));
    }
    lines.add(0, pairs.size() + " " + words.size());
    return Files.write(file, lines);
  }
}
