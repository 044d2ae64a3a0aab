package dev.weft.formats.plain;

import dev.weft.alignment.text.Languages;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Two files, in which the lines with the same number are a pair. */
public final class ParallelFiles implements PairReader {
  private final Lines sources;
  private final Lines targets;

  private final @Nullable Languages stated;

  /** The languages are those of the files' names, if any. */
  public ParallelFiles(Lines sources, Lines targets, @Nullable Languages stated) {
    this.stated = stated;
    this.sources = sources;
    this.targets = targets;
  }

  @Override
  public @Nullable Row next() throws IOException {
    String source = sources.nextEvenIfDamaged();
    String target = targets.nextEvenIfDamaged();
    if (source == null && target == null) {
      return null;
    }
    if (source == null || target == null) {
      throw new IOException(
          "%s has %d lines and %s has %d; parallel files need the same number, and weft sentences pairs the sentences of documents"
              .formatted(sources.name(), sources.count(), targets.name(), targets.count()));
    }
    if (sources.problem() != null) {
      return Row.unusable(sources, source, sources.problem());
    }
    if (targets.problem() != null) {
      return Row.unusable(targets, target, targets.problem());
    }
    return Row.of(sources, source, target).with(stated);
  }

  @Override
  public Layout layout() {
    return new Layout(sources.charset(), sources.name() + " and " + targets.name());
  }

  @Override
  public boolean wouldWait() throws IOException {
    return sources.wouldWait() || targets.wouldWait();
  }

  @Override
  public void close() throws IOException {
    try (targets) {
      sources.close();
    }
  }
}
