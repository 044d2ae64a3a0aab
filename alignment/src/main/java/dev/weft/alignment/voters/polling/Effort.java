package dev.weft.alignment.voters.polling;

import dev.weft.alignment.groundwork.corpus.Corpus;
import dev.weft.alignment.groundwork.parallel.Workers;
import dev.weft.alignment.groundwork.views.View;
import dev.weft.alignment.voters.hmm.HmmTrainer;
import java.util.List;
import java.util.Locale;

/** What a preset spends on training an aligner from text. */
public enum Effort {
  FAST(1),
  DEFAULT(2),
  BEST(3);

  /** Past this size a corpus has settled a pass sooner, and its words need less backing off. */
  private static final int LARGE_CORPUS_TOKENS = 3_000_000;

  private final int passesOverALargeCorpus;

  Effort(int passesOverALargeCorpus) {
    this.passesOverALargeCorpus = passesOverALargeCorpus;
  }

  /** Trains an HMM aligner on a text; the name is for the progress bar. */
  public HmmTrainer train(String name, Corpus text, Workers workers) {
    boolean large = text.tokens() > LARGE_CORPUS_TOKENS;
    List<View> views = views(large);
    HmmTrainer trainer = new HmmTrainer(name, text, views, views, workers).startFromText();
    return large
        ? trainer.warmUpJumps().train(passesOverALargeCorpus)
        : trainer.train(passesOverALargeCorpus + 1);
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
