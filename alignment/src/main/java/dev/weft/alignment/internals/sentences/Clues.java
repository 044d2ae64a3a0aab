package dev.weft.alignment.internals.sentences;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.Side;
import dev.weft.alignment.internals.groundwork.counts.Logistic;
import dev.weft.alignment.internals.groundwork.counts.SparseRows;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2FloatOpenHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The keys that the words of one sentence expect in its translation. Over the lenses v, with the
 * counts that the sentence itself has added taken out:
 *
 * <pre>
 * say(v)    = weight(v) · occurrences(f) / (occurrences(f) + doubt(v))
 * p(e | f)  = FOUND · Σ_v say(v) · count(f, e) / (occurrences(f) + doubt(v)) / (Σ_v say(v) + SILENCE)
 * missed(f) = 1 - Σ_e p(e | f)
 * </pre>
 */
final class Clues {
  private static final float FOUND = 0.97f;

  /** Off the documents' own counts. Two wrong beads that share two words vouch for each other. */
  private static final float DISCOUNT = 0.5f;

  private static final float SILENCE = 0.7f;
  private static final float LEAST = 0.002f;

  /** Room for the lenses in a code. */
  static final int LENSES = 32;

  /** From the code of a key to its last clue, plus 1. */
  final Int2IntOpenHashMap last;

  // By clue: the one before it with that code, plus 1; its word's place; and p(e | f) / missed(f).
  final int[] earlier;
  final int[] places;
  final float[] weights;

  final float logMissed;

  static int code(int lens, int key) {
    return key * LENSES + lens;
  }

  Clues(List<Lens> lenses, @Nullable Lesson lesson, Side text, int side, int sentence) {
    Long2FloatOpenHashMap ownLinks = new Long2FloatOpenHashMap(256);
    Int2IntOpenHashMap ownWords = new Int2IntOpenHashMap(128);
    int[] learnt = lesson == null ? new int[0] : lesson.words(side, sentence);
    for (int v = 0; lesson != null && v < lenses.size(); v++) {
      int[][] keys = lenses.get(v).keys();
      int lens = v;
      if (lenses.get(v).isOwn()) {
        for (int word : learnt) {
          ownWords.addTo(code(v, keys[side][word]), 1);
        }
        lesson.giveLinks(
            side,
            sentence,
            (word, partner, count) ->
                ownLinks.addTo(link(code(lens, keys[side][word]), keys[1 - side][partner]), count));
      }
    }
    IntArrayList codes = new IntArrayList(512);
    IntArrayList ofWord = new IntArrayList(512);
    FloatArrayList found = new FloatArrayList(512);
    float logs = 0;
    // The marks at both ends are there in any two sentences. They are a Cue instead.
    Sentence words = text.sentence(sentence);
    int start = 0;
    int end = words.length();
    while (start < end && words.word(start).isPunctuation()) {
      start++;
    }
    while (start < end && words.word(end - 1).isPunctuation()) {
      end--;
    }
    for (int at = start; at < end; at++) {
      int first = codes.size();
      float says = SILENCE;
      float sum = 0;
      for (int v = 0; v < lenses.size(); v++) {
        Lens lens = lenses.get(v);
        int key = lens.keys()[side][text.id(text.start(sentence) + at)];
        int own = ownWords.get(code(v, key));
        float seen = lens.occurrences()[side][key] - (float) own;
        SparseRows partners = lens.partners()[side];
        if (seen <= 0 || partners.start(key) == partners.start(key + 1)) {
          continue;
        }
        float say = lens.weight() * seen / (seen + lens.doubt());
        says += say;
        for (int entry = partners.start(key); entry < partners.start(key + 1); entry++) {
          int partner = partners.column(entry);
          float count =
              partners.value(entry) - (own > 0 ? ownLinks.get(link(code(v, key), partner)) : 0);
          float p = say * (lens.isOwn() ? count - DISCOUNT : count) / (seen + lens.doubt());
          sum += p > LEAST ? p : 0;
          // A partner that these documents lack is missed everywhere.
          if (p > LEAST && lens.shares()[1 - side][partner] > 0) {
            codes.add(code(v, partner));
            ofWord.add(at);
            found.add(p);
          }
        }
      }
      float scale = FOUND / Math.max(says, sum);
      float missed = 1 - scale * sum;
      logs += Logistic.roughLog(missed);
      for (int k = first; k < codes.size(); k++) {
        found.set(k, found.getFloat(k) * scale / missed);
      }
    }
    logMissed = logs;
    places = ofWord.toIntArray();
    weights = found.toFloatArray();
    earlier = new int[places.length];
    last = new Int2IntOpenHashMap(places.length, 0.5f);
    for (int k = 0; k < places.length; k++) {
      earlier[k] = last.put(codes.getInt(k), k + 1);
    }
  }

  private static long link(int code, int partner) {
    return (long) code << 32 | partner;
  }
}
