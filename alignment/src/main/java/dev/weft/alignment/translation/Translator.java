package dev.weft.alignment.translation;

import dev.weft.alignment.internals.grammars.Grammar;
import dev.weft.alignment.internals.grammars.LanguageModel;
import dev.weft.alignment.internals.grammars.SpanHashes;
import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.voters.grammar.GrammarVoter;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.text.WordLattice;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Translates with an ITG and a language model: CKY over the nodes of a lattice, with cube pruning.
 * Rules with no source word are not used. Thread-safe.
 */
public final class Translator {
  /** The most nodes that an input can have. */
  public static final int MAX_LENGTH = 1000;

  /** A longer span must start the sentence, which keeps the search quadratic at worst. */
  private static final int MAX_INNER_SPAN = 15;

  /** Of a word that is passed through, and of a join or a start that the grammar lacks. */
  private static final double FALLBACK = StrictMath.log(1e-7);

  private static final int RULES_PER_SOURCE = 30;

  /** A join that starts this far below the best of its span is not tried. */
  private static final double JOIN_MARGIN = 7;

  private final Grammar grammar;
  private final Lexicon source;
  private final LanguageModel model;
  private final Settings settings;
  private final List<String> writtenTargets;
  private final int[] modelIds;
  private final double[] joinScores = new double[Grammar.STRUCTURAL_RULES];
  private final Long2ObjectOpenHashMap<List<Grammar.Rule>> rulesBySource =
      new Long2ObjectOpenHashMap<>();
  private final LongSet sourcePrefixes = new LongOpenHashSet();

  /**
   * The weights beside the grammar's 1, chosen on a dev set.
   *
   * @param wordBonus for each word of output; both models charge for every word
   * @param beam the hypotheses popped for each span
   */
  public record Settings(double modelWeight, double wordBonus, int beam) {
    public static final Settings DEFAULT = new Settings(1, 2.3, 30);
  }

  /**
   * With the grammar of a model; empty if it has none.
   *
   * @param ngrams in place of the model's own language model
   */
  public static Optional<Translator> of(Model model, @Nullable NGrams ngrams, Settings settings) {
    return model
        .parts()
        .voter(GrammarVoter.KIND)
        .map(
            induced ->
                new Translator(
                    induced.grammar(),
                    induced.words().source(),
                    induced.words().target(),
                    ngrams == null ? induced.languageModel() : ngrams.model,
                    settings));
  }

  /** For the engine's own benchmarks. It is no part of the API. */
  public Translator(
      Grammar grammar, Lexicon source, Lexicon target, LanguageModel model, Settings settings) {
    this.grammar = grammar;
    this.source = source;
    this.model = model;
    this.settings = settings;
    writtenTargets = target.writings().stream().map(ways -> ways.get(0).token()).toList();
    modelIds =
        IntStream.range(0, target.size()).map(id -> model.id(target.word(id).form())).toArray();
    Arrays.setAll(
        joinScores,
        rule ->
            Math.max(
                StrictMath.log(grammar.structural(rule)),
                Grammar.headOf(rule) == Grammar.MAIN && !Grammar.isInverted(rule)
                    ? FALLBACK
                    : Double.NEGATIVE_INFINITY));
    grammar.lexical().stream()
        .sorted(Comparator.comparingDouble(rule -> -rule.probability()))
        .forEach(this::index);
  }

  private void index(Grammar.Rule rule) {
    long hash = 0;
    for (int word : rule.phrase().source()) {
      hash = SpanHashes.extend(hash, word);
      sourcePrefixes.add(hash);
    }
    List<Grammar.Rule> rules = rulesBySource.computeIfAbsent(hash, key -> new ArrayList<>(1));
    if (rules.size() < RULES_PER_SOURCE) {
      rules.add(rule);
    }
  }

  /** The best translation; unknown words pass through. */
  public List<String> translate(WordLattice input) {
    if (input.nodes().size() > MAX_LENGTH) {
      throw new IllegalArgumentException(
          "the sentence has " + input.nodes().size() + " tokens, over the limit of " + MAX_LENGTH);
    }
    return new Search(input.withoutEmptyArcs()).run();
  }

  private final class Search {
    private final WordLattice input;
    private final int length;

    /** By span: for each category that it has, the hypotheses, best first. */
    private final Int2ObjectOpenHashMap<List<List<Hypothesis>>> cells =
        new Int2ObjectOpenHashMap<>();

    private final Int2ObjectOpenHashMap<List<Hypothesis>> leaves = new Int2ObjectOpenHashMap<>();

    Search(WordLattice input) {
      this.input = input;
      length = input.nodes().size();
    }

    List<String> run() {
      for (int start = 0; start < length; start++) {
        match(start, start, 0, 0);
      }
      for (int width = 1; width <= length; width++) {
        for (int start = 0;
            start + width <= length && (start == 0 || width <= MAX_INNER_SPAN);
            start++) {
          fill(start, start + width);
        }
      }
      return cell(0, length).stream()
          .flatMap(List::stream)
          .max(Comparator.comparingDouble(this::finalScore))
          .map(Hypothesis::text)
          .orElse(List.of());
    }

    /** Follows the arcs from a node for as long as they spell the start of some rule's source. */
    private void match(int start, int node, long hash, double pathScore) {
      for (WordLattice.Arc arc :
          node < length ? input.nodes().get(node) : List.<WordLattice.Arc>of()) {
        Word word = source.lookUp(arc.word());
        long longer = SpanHashes.extend(hash, word.id());
        int end = node + arc.distance();
        double score = pathScore + StrictMath.log(arc.probability());
        List<Grammar.Rule> rules = rulesBySource.getOrDefault(longer, List.of());
        for (Grammar.Rule rule : rules) {
          int[] target = rule.phrase().target();
          addLeaf(
              start,
              end,
              rule.category(),
              score + StrictMath.log(rule.probability()),
              Arrays.stream(target).mapToObj(writtenTargets::get).toList(),
              IntList.of(Arrays.stream(target).map(id -> modelIds[id]).toArray()));
        }
        if (node == start && rules.isEmpty()) {
          addLeaf(
              start,
              end,
              Grammar.MAIN,
              score + FALLBACK,
              List.of(arc.word()),
              IntList.of(model.id(word.form())));
        }
        if (sourcePrefixes.contains(longer)) {
          match(start, end, longer, score);
        }
      }
    }

    private void addLeaf(
        int start, int end, int category, double score, List<String> text, IntList words) {
      leaves
          .computeIfAbsent(span(start, end), key -> new ArrayList<>())
          .add(
              Hypothesis.of(
                  category,
                  score + settings.wordBonus() * words.size(),
                  text,
                  words,
                  model,
                  settings.modelWeight()));
    }

    private void fill(int start, int end) {
      Cube cube = new Cube(model, settings.modelWeight());
      double best = Double.NEGATIVE_INFINITY;
      for (int middle = start + 1; middle < end; middle++) {
        for (List<Hypothesis> lefts : cell(start, middle)) {
          for (List<Hypothesis> rights : cell(middle, end)) {
            best = addJoins(lefts, rights, cube, best);
          }
        }
      }
      List<Hypothesis> found = cube.pop(settings.beam());
      found.addAll(leaves.getOrDefault(span(start, end), List.of()));
      found.sort(Comparator.comparingDouble(Hypothesis::score).reversed());
      Set<IntList> states = new HashSet<>();
      cells.put(
          span(start, end),
          List.copyOf(
              found.stream()
                  .filter(next -> states.add(next.state()))
                  .collect(
                      Collectors.groupingBy(
                          Hypothesis::category, TreeMap::new, Collectors.toList()))
                  .values()));
    }

    /** Returns the best estimate so far. */
    private double addJoins(
        List<Hypothesis> lefts, List<Hypothesis> rights, Cube cube, double bestBefore) {
      double best = bestBefore;
      for (int choice = 0; choice < 2 * Grammar.MAX_CATEGORIES; choice++) {
        boolean inverted = choice % 2 == 1;
        double ruleScore =
            joinScores[
                Grammar.structuralRule(
                    choice / 2, inverted, lefts.get(0).category(), rights.get(0).category())];
        double estimate = ruleScore + lefts.get(0).score() + rights.get(0).score();
        if (estimate > best - JOIN_MARGIN) {
          best = Math.max(best, estimate);
          cube.add(choice / 2, ruleScore, inverted ? rights : lefts, inverted ? lefts : rights);
        }
      }
      return best;
    }

    private double finalScore(Hypothesis whole) {
      IntList ended = new IntArrayList(whole.words());
      ended.add(model.end);
      double ends =
          Hypothesis.gainOfJoining(IntList.of(model.start), ended, model)
              + Hypothesis.gainOfJoining(whole.words(), IntList.of(model.end), model);
      return whole.score()
          + settings.modelWeight() * ends
          + Math.max(FALLBACK, StrictMath.log(grammar.start(whole.category())));
    }

    private List<List<Hypothesis>> cell(int start, int end) {
      return cells.getOrDefault(span(start, end), List.of());
    }

    private int span(int start, int end) {
      return start * (length + 1) + end;
    }
  }
}
