package dev.weft.cli.filtering;

import dev.weft.cli.output.Output;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Copies the lines of each row, as they stand, to where its verdict sends it. What comes before the
 * first row is a header, and goes to both places.
 */
public final class LineCopier implements ScoreSheet.Verdicts {
  private final List<Lines> inputs;
  private final List<Output> kept;
  private final List<Output> rest;
  private @Nullable List<Output> current;

  /**
   * @param inputs one file, or two parallel ones
   * @param kept one for each input, or one for both; likewise the rest, which may also be none
   */
  public LineCopier(List<Lines> inputs, List<Output> kept, List<Output> rest) {
    this.inputs = inputs;
    this.kept = kept;
    this.rest = rest;
  }

  @Override
  public void accept(long line, boolean passes) throws IOException {
    copyUpTo(line);
    current = passes ? kept : rest;
  }

  @Override
  public void finish() throws IOException {
    copyUpTo(Long.MAX_VALUE);
  }

  private void copyUpTo(long line) throws IOException {
    while (inputs.get(0).number() + 1 < line) {
      List<String> texts = new ArrayList<>();
      for (Lines input : inputs) {
        String text = input.nextEvenIfDamaged();
        if (text == null) {
          return;
        }
        texts.add(text);
      }
      for (List<Output> place : current == null ? List.of(kept, rest) : List.of(current)) {
        for (int k = 0; k < place.size(); k++) {
          place.get(k).line(place.size() == 1 ? String.join(" ||| ", texts) : texts.get(k));
        }
      }
    }
  }
}
