package dev.weft.alignment.internals.training;

import dev.weft.alignment.internals.codec.Sections;
import dev.weft.alignment.internals.groundwork.binary.Lazy;
import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.corpus.Renumbering;
import dev.weft.alignment.internals.groundwork.counts.Forgetting;
import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.phrases.PhraseTable;
import dev.weft.alignment.parallel.Progress;

/** Keeps a model within a size for ever, and lets old text fade from it. */
final class Pruning {
  /** Past this many tokens of both sides, about 5 million pairs, all counts are halved. */
  static final long HORIZON = 1L << 28;

  /** Pruning leaves room to grow, as the next version then differs little from this one. */
  private static final double ROOM = 0.8;

  /** Of the size limit: for the hashes of pairs, and for each aligner's shares of single pairs. */
  private static final int PARTS = 16;

  /** In text, words seen once are at most about twice as many as all the others. */
  private static final int NOISE_RATIO = 3;

  private static final int NOISE_WORDS = 50_000;

  private Pruning() {}

  /** The model, ready to take this many more tokens. */
  static ModelParts faded(ModelParts model, long moreTokens) {
    ModelParts faded = model;
    while (faded.words().occurrences() > 0 && faded.words().occurrences() + moreTokens > HORIZON) {
      faded = forget(faded, new Cut(0.5f, 1, 0, PhraseTable.MIN_COUNT), Long.MAX_VALUE);
    }
    return faded;
  }

  /** The model without a flood of words seen once, and then with as little less as it must. */
  static ModelParts within(long bytes, ModelParts model, Progress progress) {
    ModelParts pruned = model;
    if (isFlooded(model.words().source()) || isFlooded(model.words().target())) {
      progress.begin("pruning", 0);
      pruned = forget(model, new Cut(1, 2, 0, PhraseTable.MIN_COUNT), Long.MAX_VALUE);
    }
    long size = Sections.prunableBytes(pruned);
    if (size <= bytes) {
      return pruned;
    }
    progress.begin("pruning", 0);
    for (int level = 0; size > ROOM * bytes && pruned.words().occurrences() > 0; level++) {
      pruned = cut(pruned, level, bytes);
      size = Sections.prunableBytes(pruned);
    }
    return pruned;
  }

  static ModelParts cut(ModelParts model, int level, long bytes) {
    return forget(model, Cut.at(level), bytes / PARTS);
  }

  /** Ids, hashes and addresses: words that will not come again. */
  private static boolean isFlooded(Lexicon words) {
    long once = words.words().filter(word -> word.frequency() == 1).count();
    return once > NOISE_WORDS && once > NOISE_RATIO * (words.size() - once);
  }

  private static ModelParts forget(ModelParts model, Cut cut, long recallBytes) {
    Lexicons before = model.words();
    Renumbering sources = before.source().withAtLeast(cut.minFrequency(), cut.scale());
    Renumbering targets = before.target().withAtLeast(cut.minFrequency(), cut.scale());
    Forgetting loss =
        new Forgetting(
            sources, targets, cut.scale(), cut.minCount(), cut.minPhraseCount(), recallBytes);
    return new ModelParts(
        model.header(),
        Lazy.of(
            new Lexicons(
                before.source().keeping(sources, cut.scale()),
                before.target().keeping(targets, cut.scale()))),
        model.voters(voter -> voter.after(loss)),
        Lazy.of(model.statistics().after(loss)),
        model.phrases().map(phrases -> Lazy.of(phrases.after(loss))).orElse(null),
        model.rules(),
        model.scorer(),
        Lazy.of(model.history().newest(recallBytes)));
  }

  /** What is left must reach these counts, once it is scaled. */
  private record Cut(float scale, int minFrequency, float minCount, int minPhraseCount) {
    /** Faint counts go first, then rare phrases, and then rare words. */
    static Cut at(int level) {
      int rare = (int) Math.ceil(StrictMath.pow(1.5, level - 1));
      return new Cut(1, rare, 0.005f * rare * (level + 1), rare + (level == 0 ? 1 : 2));
    }
  }
}
