package dev.weft.alignment.pipeline;

import dev.weft.alignment.corpus.Corpus;
import dev.weft.alignment.corpus.Sentence;
import dev.weft.alignment.corpus.Side;
import dev.weft.alignment.counts.LinkTable;
import dev.weft.alignment.grammar.Grammar;
import dev.weft.alignment.hmm.Contributions;
import dev.weft.alignment.hmm.HmmAligner;
import dev.weft.alignment.hmm.HmmTrainer;
import dev.weft.alignment.induction.Induction;
import dev.weft.alignment.induction.InductionOptions;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.redundancy.Candidate;
import dev.weft.alignment.redundancy.RedundantWords;
import dev.weft.alignment.spans.PhraseTable;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.translation.KneserNey;
import dev.weft.alignment.views.AffixStem;
import dev.weft.alignment.views.SnowballStem;
import dev.weft.alignment.views.View;
import dev.weft.alignment.voting.Combination;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One training run: the baseline, the variants, the tables made from their links, then tuning. */
final class Training {
  /** The product of two posteriors above which a training pass counts as having made a link. */
  private static final float LINK_COUNT = 0.05f;

  /**
   * Stems and prefixes start from the baseline's counts, and one pass lets them go their own way.
   */
  private static final int VARIANT_PASSES = 1;

  private final TrainingOptions options;
  private final Corpus corpus;
  private final Int2ObjectMap<Annotations> notes;
  private final Workers workers;
  private final Set<Voter> voters;

  Training(
      TrainingOptions options, Corpus corpus, Int2ObjectMap<Annotations> notes, Workers workers) {
    this.options = options;
    this.corpus = corpus;
    this.notes = notes;
    this.workers = workers;
    voters = options.effectiveVoters();
  }

  Model run() {
    HmmTrainer trainer = fromText(Voter.BASELINE, corpus);
    HmmAligner baseline = trainer.aligner();
    Contributions counts = trainer.contributions();
    Map<String, HmmAligner> variants = new TreeMap<>();
    if (voters.contains(Voter.STEMS)) {
      View ending = new View.Suffix(4, 3);
      List<View> source =
          List.of(
              stems(options.sourceAffixes, options.languages.source(), corpus.source()), ending);
      List<View> target =
          List.of(
              stems(options.targetAffixes, options.languages.target(), corpus.target()), ending);
      variants.put(Voter.STEMS.id(), fromCounts(Voter.STEMS, source, target, counts));
    }
    if (voters.contains(Voter.PREFIXES)) {
      List<View> prefixes = List.of(new View.Prefix(4, 1), new View.Prefix(2, 1));
      variants.put(Voter.PREFIXES.id(), fromCounts(Voter.PREFIXES, prefixes, prefixes, counts));
    }
    if (voters.contains(Voter.REORDERED)) {
      variants.put(
          Voter.REORDERED.id(),
          arranged(
              Voter.REORDERED,
              n ->
                  Arrangement.verbFinal(source(n), target(n), notes(n).tree(), options.languages)));
    }

    Tuning tuning = new Tuning(goldExamples(), workers);
    List<Links> links = options.repairsSpans() ? lastLinks(counts) : null;
    LinkStatistics statistics =
        new LinkStatistics(
            () -> statistics(links != null ? links : lastLinks(counts), tuning, baseline));
    if (voters.contains(Voter.REDUNDANT)) {
      RedundantWords redundant = statistics.get().redundantWords();
      variants.put(
          Voter.REDUNDANT.id(),
          arranged(Voter.REDUNDANT, n -> Arrangement.without(redundant, source(n), target(n))));
    }

    Model model =
        new Model(
            new Description(options.languages, options.tokenizer, options.preset, corpus.size()),
            corpus.source().lexicon(),
            corpus.target().lexicon(),
            baseline,
            variants,
            importTables(),
            statistics,
            null,
            grammar(),
            Decision.untuned(voters, options.combination));
    if (links != null) { // With the links at hand this is quick, and it lets go of the corpus.
      statistics.get();

      // The baseline's links are at hand, and close to the vote's wherever it takes part.
      model =
          model.with(
              PhraseTable.extract(
                  corpus, voters.contains(Voter.BASELINE) ? links : votedLinks(model), workers));
    }
    return tuning.tune(model);
  }

  private List<Links> lastLinks(Contributions counts) {
    return workers.mapItems("links", corpus.size(), n -> counts.links(n, LINK_COUNT));
  }

  private LinkStatistics.Tables statistics(List<Links> links, Tuning tuning, HmmAligner baseline) {
    LinkTable table = LinkTable.of(corpus, links::get, workers);
    return new LinkStatistics.Tables(
        table, tuning.redundantWords(Candidate.of(table), baseline).countedIn(corpus));
  }

  private HmmTrainer fromText(Voter voter, Corpus text) {
    List<View> views = options.preset.views(text);
    HmmTrainer trainer = new HmmTrainer(voter.id(), text, views, views, workers).startFromText();
    return (Preset.isLarge(text) ? trainer.warmUpJumps() : trainer)
        .train(options.preset.passes(text));
  }

  private HmmAligner fromCounts(
      Voter voter, List<View> source, List<View> target, Contributions counts) {
    return new HmmTrainer(voter.id(), corpus, source, target, workers)
        .startFrom(counts)
        .train(VARIANT_PASSES)
        .aligner();
  }

  private HmmAligner arranged(Voter voter, IntFunction<Arrangement> ofPair) {
    return fromText(voter, Arrangement.applyTo(corpus, voter.id() + ": arranging", workers, ofPair))
        .aligner();
  }

  private static View stems(@Nullable AffixStem given, String tag, Side side) {
    String language = Languages.primary(tag);
    return given != null
        ? given
        : SnowballStem.exists(language)
            ? new SnowballStem(language)
            : AffixStem.learn(side.lexicon());
  }

  private Map<String, LinkTable> importTables() {
    Map<String, LinkTable> tables = new TreeMap<>();
    if (options.combination == Combination.C2) {
      for (Annotations pair : notes.values()) {
        for (Annotations.Imported set : pair.imports()) {
          tables.computeIfAbsent(
              set.voter(), voter -> LinkTable.of(corpus, n -> notes(n).linksOf(voter), workers));
        }
      }
    }
    return tables;
  }

  private @Nullable InducedGrammar grammar() {
    if (options.induction == null && !voters.contains(Voter.GRAMMAR)) {
      return null;
    }
    Grammar grammar =
        new Induction(corpus, workers)
            .induce(Objects.requireNonNullElse(options.induction, InductionOptions.DEFAULT));
    return new InducedGrammar(
        grammar,
        KneserNey.train(corpus.target()),
        corpus.source().lexicon(),
        corpus.target().lexicon());
  }

  private List<Links> votedLinks(Model model) {
    return workers.mapItems(
        "voting",
        corpus.size(),
        n -> new Draft(model, source(n), target(n), notes(n)).runThrough(Stage.VOTE).voted());
  }

  /** A gold pair takes its imports and tree from the same pair in the corpus, if it has none. */
  private List<Tuning.Example> goldExamples() {
    Long2ObjectMap<Annotations> notesByText = new Long2ObjectOpenHashMap<>();
    if (!options.gold.isEmpty()) {
      notes
          .keySet()
          .forEach((int n) -> notesByText.put(Corpus.fingerprint(source(n), target(n)), notes(n)));
    }
    List<Tuning.Example> examples = new ArrayList<>();
    for (GoldPair gold : options.gold) {
      PreparedPair pair =
          PreparedPair.of(gold.pair(), options.languages, options.tokenizer, options.maxTokens);
      gold.links().possible().requireWithin(pair.source().size(), pair.target().size());
      Sentence source = corpus.source().lexicon().encode(pair.source());
      Sentence target = corpus.target().lexicon().encode(pair.target());
      Annotations own = pair.annotations();
      Annotations used =
          own.equals(Annotations.NONE)
              ? notesByText.getOrDefault(Corpus.fingerprint(source, target), own)
              : own;
      examples.add(new Tuning.Example(source, target, used, gold.links()));
    }
    return examples;
  }

  private Sentence source(int pair) {
    return corpus.source().sentence(pair);
  }

  private Sentence target(int pair) {
    return corpus.target().sentence(pair);
  }

  private Annotations notes(int pair) {
    return notes.getOrDefault(pair, Annotations.NONE);
  }
}
