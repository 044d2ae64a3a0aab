package dev.weft.alignment.internals.grammars;

import dev.weft.alignment.internals.groundwork.chart.Chart;
import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The beam biparser of Saers, Nivre and Wu (2009). Items are taken by their total length, short to
 * long; the best of each length are joined with their neighbours. Thread-safe.
 *
 * <p>Weights are divided by the unigram probability of the words that they cover. That changes no
 * posterior, and keeps items over frequent words from filling the beam.
 */
public final class Biparser {
  /** The longest side that is parsed. */
  public static final int MAX_LENGTH = 40;

  /**
   * The rule of an edge that no rule of the grammar made. Lexical rules follow the structural ones.
   */
  public static final int FALLBACK = -1;

  /** The rule of an edge to the goal. */
  public static final int START = -2;

  /** An edge this far below the best of its length is not worth an item. */
  private static final double MIN_SHARE = 1e-5;

  /** Lets any word be skipped and any two items be joined, so that every pair has a parse. */
  private static final double FALLBACK_WEIGHT = 1e-3;

  private static final int GOAL_CATEGORY = Grammar.MAX_CATEGORIES;

  private final Grammar grammar;
  private final LongSet sourceSides = new LongOpenHashSet();
  private final LongSet targetSides = new LongOpenHashSet();
  private final Long2IntOpenHashMap lastRuleOfKey = new Long2IntOpenHashMap();
  private final int[] ruleBefore;
  private final double[] weights;

  public Biparser(Grammar grammar, Lexicon source, Lexicon target) {
    this.grammar = grammar;
    double[] sourceOdds = inverseUnigrams(source);
    double[] targetOdds = inverseUnigrams(target);
    ruleBefore = new int[grammar.lexical().size()];
    weights = new double[ruleBefore.length];
    lastRuleOfKey.defaultReturnValue(-1);
    for (int r = 0; r < weights.length; r++) {
      Biphrase phrase = grammar.lexical().get(r).phrase();
      sourceSides.add(SpanHashes.of(phrase.source()));
      targetSides.add(SpanHashes.of(phrase.target()));
      ruleBefore[r] = lastRuleOfKey.put(phrase.key(), r);
      weights[r] =
          grammar.lexical().get(r).probability()
              * product(phrase.source(), sourceOdds)
              * product(phrase.target(), targetOdds);
    }
  }

  private static double[] inverseUnigrams(Lexicon lexicon) {
    double total =
        IntStream.range(0, lexicon.size()).mapToDouble(id -> lexicon.word(id).frequency()).sum();
    // The cap keeps the product over a whole sentence pair within the range of a double.
    return IntStream.range(0, lexicon.size())
        .mapToDouble(id -> Math.min(5000, total / lexicon.word(id).frequency()))
        .toArray();
  }

  private static double product(int[] words, double[] odds) {
    return Arrays.stream(words).mapToDouble(word -> odds[word]).reduce(1, (a, b) -> a * b);
  }

  public Grammar grammar() {
    return grammar;
  }

  /**
   * Parses a pair; null if it is too long or no parse is found.
   *
   * @param robust adds the fallback rules, for text that the grammar was not induced from
   */
  public @Nullable Parse parse(Biphrase pair, int beam, boolean robust) {
    return Math.max(pair.source().length, pair.target().length) > MAX_LENGTH
        ? null
        : new Search(pair, beam, robust).run();
  }

  /** A chart and the item that covers the whole pair. */
  public record Parse(Chart chart, int goal) {}

  private final class Search {
    private final Chart chart = new Chart();
    private final Biphrase pair;
    private final int sources;
    private final int targets;
    private final int beam;
    private final boolean robust;
    private final List<IntArrayList> byLength;
    private final double[] bestOfLength;

    /** The items that may be joined, by each of their four corners. */
    private final @Nullable IntArrayList[] atCorner;

    Search(Biphrase pair, int beam, boolean robust) {
      this.pair = pair;
      this.beam = beam;
      this.robust = robust;
      sources = pair.source().length;
      targets = pair.target().length;
      byLength = Stream.generate(IntArrayList::new).limit(pair.length() + 1).toList();
      bestOfLength = new double[pair.length() + 1];
      atCorner = new IntArrayList[4 * (sources + 1) * (targets + 1)];
    }

    @Nullable Parse run() {
      addLexicalItems();
      int lexicalItems = chart.items();
      for (int length = 1; length < pair.length(); length++) {
        IntArrayList items = byLength.get(length);
        items.sort((a, b) -> Double.compare(chart.inside(b), chart.inside(a)));
        for (int rank = beam; rank < items.size(); rank++) {
          if (items.getInt(rank) < lexicalItems) {
            offerAsNeighbour(items.getInt(rank));
          }
        }
        // An active item becomes a neighbour only after its own turn, so no two are joined twice.
        for (int rank = 0; rank < Math.min(beam, items.size()); rank++) {
          joinWithNeighbours(items.getInt(rank));
          offerAsNeighbour(items.getInt(rank));
        }
      }
      int goal = chart.item(0, sources, 0, targets, GOAL_CATEGORY);
      for (int whole : byLength.get(pair.length())) {
        chart.addEdge(
            goal,
            whole,
            Chart.NONE,
            START,
            Math.max(grammar.start(chart.category(whole)), robust ? FALLBACK_WEIGHT : 0));
      }
      return chart.inside(goal) > 0 ? new Parse(chart, goal) : null;
    }

    private void addLexicalItems() {
      List<Run> targetRuns = runs(pair.target(), targetSides);
      for (Run source : runs(pair.source(), sourceSides)) {
        for (Run target : targetRuns) {
          for (int r = lastRuleOfKey.get(Biphrase.key(source.hash(), target.hash()));
              r >= 0;
              r = ruleBefore[r]) {
            addLeaf(
                source.start(),
                source.end(),
                target.start(),
                target.end(),
                grammar.lexical().get(r).category(),
                Grammar.STRUCTURAL_RULES + r,
                weights[r]);
          }
        }
      }
      for (int i = 0; robust && i <= sources; i++) {
        for (int j = 0; j <= targets; j++) {
          if (i < sources) {
            addLeaf(i, i + 1, j, j, Grammar.MAIN, FALLBACK, 0.05);
          }
          if (j < targets) {
            addLeaf(i, i, j, j + 1, Grammar.MAIN, FALLBACK, 0.05);
          }
        }
      }
    }

    private void addLeaf(
        int sourceStart,
        int sourceEnd,
        int targetStart,
        int targetEnd,
        int category,
        int rule,
        double weight) {
      chart.addEdge(
          item(sourceStart, sourceEnd, targetStart, targetEnd, category),
          Chart.NONE,
          Chart.NONE,
          rule,
          weight);
    }

    private int item(int sourceStart, int sourceEnd, int targetStart, int targetEnd, int category) {
      int before = chart.items();
      int item = chart.item(sourceStart, sourceEnd, targetStart, targetEnd, category);
      if (item == before) {
        byLength.get(sourceEnd - sourceStart + targetEnd - targetStart).add(item);
      }
      return item;
    }

    /**
     * Corner 0 is where both sides start, 3 where both end; 1 has the target's end, 2 the source's.
     */
    private int corner(int item, int corner, int asCorner) {
      int i = corner < 2 ? chart.sourceStart(item) : chart.sourceEnd(item);
      int j = corner % 2 == 0 ? chart.targetStart(item) : chart.targetEnd(item);
      return 4 * (i * (targets + 1) + j) + asCorner;
    }

    private void offerAsNeighbour(int item) {
      for (int corner = 0; corner < 4; corner++) {
        int at = corner(item, corner, corner);
        IntArrayList items = atCorner[at];
        if (items == null) {
          items = new IntArrayList(8);
          atCorner[at] = items;
        }
        items.add(item);
      }
    }

    private void joinWithNeighbours(int item) {
      for (int corner = 0; corner < 4; corner++) {
        IntArrayList neighbours = atCorner[corner(item, corner, 3 - corner)];
        for (int k = 0; neighbours != null && k < neighbours.size(); k++) {
          int other = neighbours.getInt(k);
          join(corner < 2 ? other : item, corner < 2 ? item : other, corner == 1 || corner == 2);
        }
      }
    }

    private void join(int left, int right, boolean inverted) {
      int sourceStart = chart.sourceStart(left);
      int sourceEnd = chart.sourceEnd(right);
      int targetStart = chart.targetStart(inverted ? right : left);
      int targetEnd = chart.targetEnd(inverted ? left : right);
      int length = sourceEnd - sourceStart + targetEnd - targetStart;
      double children = chart.inside(left) * chart.inside(right);
      if (children <= MIN_SHARE * bestOfLength[length]) {
        return;
      }
      int firstRule =
          Grammar.structuralRule(0, inverted, chart.category(left), chart.category(right));
      for (int head = 0; head < Grammar.MAX_CATEGORIES; head++) {
        double weight = grammar.structural(firstRule + head);
        int rule = firstRule + head;
        if (robust && head == Grammar.MAIN && weight < FALLBACK_WEIGHT) {
          weight = FALLBACK_WEIGHT;
          rule = FALLBACK;
        }
        if (weight * children > MIN_SHARE * bestOfLength[length]) {
          bestOfLength[length] = Math.max(bestOfLength[length], weight * children);
          chart.addEdge(
              item(sourceStart, sourceEnd, targetStart, targetEnd, head),
              left,
              right,
              rule,
              weight);
        }
      }
    }
  }

  /** The runs of a side, empty ones too, that some rule has as that side. */
  private static List<Run> runs(int[] words, LongSet known) {
    SpanHashes hashes = new SpanHashes(words);
    List<Run> runs = new ArrayList<>();
    for (int start = 0; start <= words.length; start++) {
      for (int end = start; end <= words.length; end++) {
        if (known.contains(hashes.of(start, end))) {
          runs.add(new Run(start, end, hashes.of(start, end)));
        }
      }
    }
    return runs;
  }

  private record Run(int start, int end, long hash) {}
}
