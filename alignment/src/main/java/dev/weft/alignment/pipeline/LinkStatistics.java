package dev.weft.alignment.pipeline;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.binary.BinaryInput;
import dev.weft.alignment.binary.BinaryOutput;
import dev.weft.alignment.counts.LinkTable;
import dev.weft.alignment.redundancy.RedundantWords;
import java.io.IOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the links of the training corpus say about words. Mostly exports read this, so it is counted
 * on first use, and a model that only aligns one file does without. Thread-safe.
 */
public final class LinkStatistics {
  private @Nullable Supplier<Tables> counting;
  private @Nullable Tables tables;

  LinkStatistics(Supplier<Tables> counting) {
    this.counting = counting;
  }

  synchronized Tables get() {
    if (tables == null) {
      tables = requireNonNull(counting).get();
      counting = null; // It holds the corpus.
    }
    return tables;
  }

  void write(BinaryOutput out) throws IOException {
    get().links().write(out);
    get().redundantWords().write(out);
  }

  static LinkStatistics read(BinaryInput in) throws IOException {
    Tables tables = new Tables(LinkTable.read(in), RedundantWords.read(in));
    return new LinkStatistics(() -> tables);
  }

  record Tables(LinkTable links, RedundantWords redundantWords) {}
}
