package dev.weft.alignment.internals.voters.polling;

import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.counts.SparseRows;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.groundwork.views.View;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.hmm.HmmTrainer;
import dev.weft.alignment.parallel.Workers;
import java.util.List;
import java.util.Locale;

/** What a preset spends on training an aligner from text. */
public enum Effort {
  FAST(2, 400_000, 0),
  DEFAULT(3, 700_000, 0),
  BEST(4, 3_000_000, 1);

  /** Past this size a corpus is learnt in steps, and its words need less backing off. */
  private static final int LARGE_CORPUS_TOKENS = 3_000_000;

  /** A text this many times as large as all before it is trained on as if from nothing. */
  private static final int OUTGROWN = 4;

  /** Otherwise the jumps and most words are known. More passes gained nothing on 30,000 pairs. */
  private static final int UPDATE_PASSES = 2;

  /** Of the HMM, over a small corpus. */
  private final int passes;

  /**
   * The least tokens of a large corpus's first step. With few, function words settle wrongly for
   * good.
   */
  private final int firstTokens;

  /** Over all of a large corpus, after its steps. */
  private final int furtherPasses;

  Effort(int passes, int firstTokens, int furtherPasses) {
    this.passes = passes;
    this.firstTokens = firstTokens;
    this.furtherPasses = furtherPasses;
  }

  /** An aligner with the views that suit a text of this size. */
  HmmAligner blankFor(Corpus text, Settings settings) {
    List<View> views = views(text.tokens() > LARGE_CORPUS_TOKENS);
    return HmmAligner.blank(views, views, settings);
  }

  /** Adds a text and prior counts to an aligner; the name is for the progress bar. */
  HmmTrainer train(String name, HmmAligner before, SparseRows prior, Corpus text, Workers workers) {
    HmmTrainer trainer = new HmmTrainer(name, before, prior, text, workers);
    boolean large = text.tokens() > LARGE_CORPUS_TOKENS;
    long first = large ? firstStep(before.tokens() + text.tokens()) : text.tokens();
    trainer.beginWith(first).startFromText();
    if (OUTGROWN * before.tokens() > first) {
      trainer.train(Math.max(UPDATE_PASSES, passes - 1));
    } else {
      trainer.trainWithoutJumps().train(large ? Math.max(UPDATE_PASSES, passes - 1) : passes);
    }
    return large ? trainer.addTheRest().train(furtherPasses) : trainer;
  }

  /** It is learnt like a small corpus. It shrinks slowly, so that more text never aligns worse. */
  private long firstStep(long tokens) {
    return this == FAST
        ? firstTokens
        : Math.max(firstTokens, (long) LARGE_CORPUS_TOKENS * LARGE_CORPUS_TOKENS / tokens);
  }

  private List<View> views(boolean large) {

    if (this != FAST) {
      return List.of(
          new View.Whole(), new View.Prefix(5, 3), new View.Prefix(3, 3), new View.Suffix(3, 3));
    }
    return large
        ? List.of(new View.Prefix(6, 3))
        : List.of(new View.Prefix(6, 3), new View.Prefix(3, 3));
  }

  /** The name in models and options. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
