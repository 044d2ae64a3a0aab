package dev.weft.alignment.internals.grammars.induction;

import dev.weft.alignment.internals.grammars.Biphrase;
import dev.weft.alignment.internals.grammars.Grammar;
import dev.weft.alignment.internals.grammars.RuleCounts;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntMaps;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntMaps;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A grammar that is being segmented, as counts of the rules in the derivations of the corpus, with
 * its description length conditioned on another grammar (Saers and Wu 2013).
 *
 * <p>A rule costs {@code (2 + length of its right side) lg N} bits, unless the other grammar has
 * it. The data costs what those derivations cost under the rules' relative frequencies. A biphrase
 * has one category: its commonest in the other grammar, or the main one.
 *
 * <pre>
 * modelBits = Σ_rule not in given (2 + length(rule)) · bitsPerSymbol
 * dataBits  = -Σ_rule count(rule) · lg(count(rule) / totals[category])
 *           = Σ_category timesLog(totals[category]) - Σ_rule timesLog(count(rule))
 * </pre>
 *
 * <p>With timesLog(n) = n lg n, the {@link #delta} of a cut needs only the counts that it changes.
 */
final class SegmentedGrammar {
  private static final double LN_2 = StrictMath.log(2);
  private static final double[] SMALL_ENTROPIES =
      IntStream.range(0, 4096)
          .mapToDouble(n -> n == 0 ? 0 : n * StrictMath.log(n) / LN_2)
          .toArray();

  private final Conditioning given;
  private final double bitsPerSymbol;
  private final Long2ObjectLinkedOpenHashMap<Entry> lexical = new Long2ObjectLinkedOpenHashMap<>();
  private final int[] starts = new int[Grammar.MAX_CATEGORIES];
  private final int[] structural = new int[Grammar.STRUCTURAL_RULES];
  private final int[] totals = new int[Grammar.MAX_CATEGORIES];

  /** Starts with each pair as one rule. The symbols are the two vocabularies and the markers. */
  SegmentedGrammar(List<Biphrase> pairs, int vocabulary, Conditioning given) {
    this.given = given;
    bitsPerSymbol = StrictMath.log(2 + given.categories() + vocabulary) / LN_2;
    for (Biphrase pair : pairs) {
      add(pair, 1);
      starts[given.category(pair.key())]++;
    }
  }

  List<Entry> entries() {
    return List.copyOf(lexical.values());
  }

  /** The biphrases that would cost nothing to add. */
  LongStream freeKeys() {
    return LongStream.concat(lexical.keySet().longStream(), given.keys());
  }

  private void add(Biphrase phrase, int count) {
    Entry entry =
        lexical.computeIfAbsent(phrase.key(), key -> new Entry(phrase, given.category(key)));
    entry.count += count;
    totals[entry.category] += count;
  }

  /** The change in bits if these cuts were made. They all cut off the same biaffix. */
  double delta(List<Cut> cuts) {
    Long2IntOpenHashMap added = new Long2IntOpenHashMap(cuts.size() + 1);
    Int2IntOpenHashMap joins = new Int2IntOpenHashMap(4);
    int[] moved = new int[Grammar.MAX_CATEGORIES];
    double delta = 0;
    for (Cut cut : cuts) {
      Entry whole = cut.whole();
      delta += timesLog(whole.count) - cost(whole.phrase.key(), whole.phrase.length());
      joins.addTo(rule(cut), whole.count);
      for (int side = 0; side <= 1; side++) {
        long key = whole.pieces().key(cut.piece() ^ side);
        moved[given.category(key)] += whole.count;
        if (added.addTo(key, whole.count) == 0 && !lexical.containsKey(key)) {
          delta += cost(key, whole.pieces().length(cut.piece() ^ side));
        }
      }
    }
    for (Long2IntMap.Entry piece : Long2IntMaps.fastIterable(added)) {
      Entry known = lexical.get(piece.getLongKey());
      delta -= growth(known == null ? 0 : known.count, piece.getIntValue());
    }
    for (Int2IntMap.Entry join : Int2IntMaps.fastIterable(joins)) {
      delta +=
          (structural[join.getIntKey()] == 0 ? structuralCost(join.getIntKey()) : 0)
              - growth(structural[join.getIntKey()], join.getIntValue());
    }
    for (int category = 0; category < moved.length; category++) {
      delta += moved[category] == 0 ? 0 : growth(totals[category], moved[category]);
    }
    return delta;
  }

  void apply(List<Cut> cuts) {
    int[] counts = cuts.stream().mapToInt(cut -> cut.whole().count).toArray();
    for (Cut cut : cuts) {
      structural[rule(cut)] += cut.whole().count;
      cut.whole().count = 0;
      lexical.remove(cut.whole().phrase.key());
    }
    for (int k = 0; k < counts.length; k++) {
      Biaffixes pieces = cuts.get(k).whole().pieces();
      add(pieces.phrase(cuts.get(k).piece()), counts[k]);
      add(pieces.phrase(cuts.get(k).piece() ^ 1), counts[k]);
    }
  }

  private int rule(Cut cut) {
    Biaffixes pieces = cut.whole().pieces();
    return Grammar.structuralRule(
        cut.whole().category,
        Biaffixes.isInverted(cut.piece()),
        given.category(pieces.key(cut.piece() & ~1)),
        given.category(pieces.key(cut.piece() | 1)));
  }

  private double cost(long key, int words) {
    return given.has(key) ? 0 : (2 + words) * bitsPerSymbol;
  }

  private double structuralCost(int rule) {
    return given.hasStructural(rule) ? 0 : (2 + 2) * bitsPerSymbol;
  }

  private static double growth(int count, int more) {
    return timesLog(count + more) - timesLog(count);
  }

  private static double timesLog(int n) {
    return n < SMALL_ENTROPIES.length ? SMALL_ENTROPIES[n] : n * StrictMath.log(n) / LN_2;
  }

  double modelBits() {
    return lexical.values().stream()
            .mapToDouble(entry -> cost(entry.phrase.key(), entry.phrase.length()))
            .sum()
        + IntStream.range(0, structural.length)
            .filter(rule -> structural[rule] > 0)
            .mapToDouble(this::structuralCost)
            .sum();
  }

  double dataBits() {
    IntStream counts =
        IntStream.concat(
            lexical.values().stream().mapToInt(entry -> entry.count),
            IntStream.concat(Arrays.stream(structural), Arrays.stream(starts)));
    return timesLog(Arrays.stream(starts).sum())
        + Arrays.stream(totals).mapToDouble(SegmentedGrammar::timesLog).sum()
        - counts.mapToDouble(SegmentedGrammar::timesLog).sum();
  }

  Grammar grammar() {
    RuleCounts counts = new RuleCounts();
    IntStream.range(0, starts.length)
        .forEach(category -> counts.addStart(category, starts[category]));
    IntStream.range(0, structural.length)
        .forEach(rule -> counts.addStructural(rule, structural[rule]));
    lexical.values().forEach(entry -> counts.addLexical(entry.category, entry.phrase, entry.count));
    return counts.normalized();
  }

  /** A lexical rule; its count is 0 once it has been cut. */
  static final class Entry {
    final Biphrase phrase;
    final int category;
    private final Biaffixes pieces;
    int count;

    Entry(Biphrase phrase, int category) {
      this.phrase = phrase;
      this.category = category;
      pieces = new Biaffixes(phrase);
    }

    Biaffixes pieces() {
      return pieces;
    }
  }

  /** One rule, and the piece of it that is the biaffix. */
  record Cut(Entry whole, int piece) {}
}
