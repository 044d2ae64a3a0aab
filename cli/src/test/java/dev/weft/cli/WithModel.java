package dev.weft.cli;

import java.nio.file.Path;
import java.util.List;

/** A base for tests that need a model of the sample, which is trained once. */
abstract class WithModel extends Folder {
  static final Path MODEL = Path.of("target", "sample-model");

  static {
    Run.weft(
            "train",
            "-i",
            Run.SAMPLE,
            "--source-lang",
            "en",
            "--target-lang",
            "de",
            "--model",
            MODEL)
        .lines();
  }

  static Run align(Object input, Object... options) {
    return Run.weft("align", "--model", MODEL, "-i", input, List.of(options));
  }
}
