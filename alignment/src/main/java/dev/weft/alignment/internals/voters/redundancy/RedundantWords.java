package dev.weft.alignment.internals.voters.redundancy;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.corpus.Renumbering;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.Side;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.groundwork.counts.Forgetting;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The source words that the target language tends not to translate (Gangadharaiah 2011). Immutable.
 */
public final class RedundantWords {
  private final Redundancy settings;
  private final List<Candidate> words;
  private final float[] removedShares;
  private final Int2IntOpenHashMap rankOfWord = new Int2IntOpenHashMap();

  private RedundantWords(Redundancy settings, List<Candidate> words, float[] removedShares) {
    this.settings = settings;
    this.words = words;
    this.removedShares = removedShares;
    rankOfWord.defaultReturnValue(-1);
    for (int rank = 0; rank < words.size(); rank++) {
      rankOfWord.put(words.get(rank).word(), rank);
    }
  }

  /** The top candidates, not yet counted in any corpus. */
  public static RedundantWords choose(List<Candidate> candidates, Redundancy settings) {
    List<Candidate> top =
        candidates.stream()
            .sorted(Comparator.comparingDouble(candidate -> -candidate.score(settings)))
            .limit(settings.topN())
            .toList();
    return new RedundantWords(settings, top, new float[top.size()]);
  }

  /** The same words, with the share of its occurrences in which each is removed from a corpus. */
  public RedundantWords countedIn(Corpus corpus) {
    int[] removed = new int[words.size()];
    Side target = corpus.target();
    for (int pair = 0; pair < corpus.size(); pair++) {
      int start = target.start(pair);
      for (int token = corpus.source().start(pair);
          token < corpus.source().start(pair + 1);
          token++) {
        int rank = rankOfWord.get(corpus.source().id(token));
        if (rank >= 0 && !isConstrained(rank, target.length(pair), j -> target.id(start + j))) {
          removed[rank]++;
        }
      }
    }
    float[] shares = new float[removed.length];
    for (int rank = 0; rank < shares.length; rank++) {
      shares[rank] =
          (float) removed[rank]
              / corpus.source().lexicon().word(words.get(rank).word()).frequency();
    }
    return new RedundantWords(settings, words, shares);
  }

  public RedundantWords after(Forgetting loss) {
    Renumbering ranks =
        new Renumbering(words.size(), rank -> loss.sources().keeps(words.get(rank).word()));
    List<Candidate> left = new ArrayList<>();
    float[] shares = new float[ranks.size()];
    for (int rank = 0; rank < shares.length; rank++) {
      left.add(words.get(ranks.before(rank)).after(loss));
      shares[rank] = removedShares[ranks.before(rank)];
    }
    return new RedundantWords(settings, List.copyOf(left), shares);
  }

  /** The positions of the source words that stay. A sentence is never emptied. */
  public int[] kept(Sentence source, Sentence target) {
    int[] kept =
        IntStream.range(0, source.length())
            .filter(
                i -> {
                  int rank = rankOfWord.get(source.id(i));
                  return rank < 0 || isConstrained(rank, target.length(), target::id);
                })
            .toArray();
    return kept.length > 0 ? kept : IntStream.range(0, source.length()).toArray();
  }

  private boolean isConstrained(int rank, int targetLength, IntUnaryOperator targetId) {
    for (int constraint : words.get(rank).constraints()) {
      for (int j = 0; j < targetLength; j++) {
        if (targetId.applyAsInt(j) == constraint) {
          return true;
        }
      }
    }
    return false;
  }

  public Redundancy settings() {
    return settings;
  }

  /** The words, most redundant first. */
  public List<Candidate> words() {
    return words;
  }

  /** How often a word was removed in training, in 0..1; the score of a lattice path without it. */
  public float removedShare(Word word) {
    int rank = rankOfWord.get(word.id());
    return rank < 0 ? 0 : removedShares[rank];
  }

  public void write(BinaryOutput out) throws IOException {
    settings.write(out);
    out.writeList(words, Candidate::write);
    out.writeFloats(removedShares);
  }

  public static RedundantWords read(BinaryInput in) throws IOException {
    return new RedundantWords(Redundancy.read(in), in.readList(Candidate::read), in.readFloats());
  }
}
