package dev.weft.alignment.internals.sentences;

import dev.weft.alignment.internals.groundwork.corpus.Side;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lenses as a witness: a weight is p(e | f) / missed(f), over how common e is there. */
final class LexicalWitness implements Witness {

  /** An echo that adds less to a ratio is dropped. */
  private static final float FAINT = 0.02f;

  /** So many words of a sentence can look for the same key. It bounds the work for "a a a …". */
  private static final int MAX_SEEKERS = 24;

  private final List<Half> halves;
  private final List<Lens> lenses;
  private final @Nullable Lesson lesson;
  private final Recent<Offer> sources = new Recent<>(sentence -> read(Bead.SOURCE, sentence));
  private final Recent<Offer> targets = new Recent<>(sentence -> read(Bead.TARGET, sentence));
  private final EchoList echoes = new EchoList();
  private final float[] sums = new float[Half.MAX_WORDS];
  private final int[] touched = new int[Half.MAX_WORDS + 1];

  LexicalWitness(List<Half> halves, List<Lens> lenses, @Nullable Lesson lesson) {
    this.halves = halves;
    this.lenses = lenses;
    this.lesson = lesson;
  }

  Clues clues(int side, int sentence) {
    return new Clues(lenses, lesson, halves.get(side).words, side, sentence);
  }

  private Offer read(int side, int sentence) {
    Side text = halves.get(side).words;
    int[] codes = new int[text.length(sentence) * lenses.size()];
    float[] rarities = new float[codes.length];
    for (int token = text.start(sentence), k = 0; k < codes.length; token++) {
      for (int v = 0; v < lenses.size(); v++, k++) {
        int key = lenses.get(v).keys()[side][text.id(token)];
        codes[k] = Clues.code(v, key);
        rarities[k] = 1 / lenses.get(v).shares()[side][key];
      }
    }
    return new Offer(clues(side, sentence), codes, rarities);
  }

  @Override
  public boolean heedsOrder() {
    return true;
  }

  @Override
  public float share(int words) {
    return 1f / words;
  }

  @Override
  public float logMissed(int side, int sentence) {
    return (side == Bead.SOURCE ? sources : targets).get(sentence).clues.logMissed;
  }

  @Override
  public Echoes[] between(int source, int target) {
    Offer one = sources.get(source);
    Offer other = targets.get(target);
    return new Echoes[] {find(one.clues, other), find(other.clues, one)};
  }

  private Echoes find(Clues clues, Offer other) {
    int words = other.codes.length / lenses.size();
    for (int partner = 0, k = 0; partner < words; partner++) {
      int size = 0;
      for (int end = k + lenses.size(); k < end; k++) {
        int clue = clues.last.get(other.codes[k]);
        for (int n = 0; clue > 0 && n < MAX_SEEKERS; n++, clue = clues.earlier[clue - 1]) {
          int word = clues.places[clue - 1];
          touched[size] = word;
          size += sums[word] == 0 ? 1 : 0;
          sums[word] += clues.weights[clue - 1] * other.rarities[k];
        }
      }
      for (int n = 0; n < size; n++) {
        if (sums[touched[n]] > FAINT * words) {
          echoes.add(touched[n], partner, sums[touched[n]]);
        }
        sums[touched[n]] = 0;
      }
    }
    return echoes.take();
  }

  @Override
  public void forgetBefore(int side, int sentence) {
    (side == Bead.SOURCE ? sources : targets).forgetBefore(sentence);
  }

  /** What a sentence looks for, and for each of its words and each lens what it offers. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Offer(Clues clues, int[] codes, float[] rarities) {}
}
