package dev.weft.alignment.internals.voters.polling;

import dev.weft.alignment.internals.groundwork.binary.Lazy;
import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.counts.LinkTable;
import dev.weft.alignment.internals.groundwork.counts.SparseRows;
import dev.weft.alignment.internals.hmm.Contributions;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.hmm.HmmTrainer;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.pairs.Annotations;
import dev.weft.alignment.parallel.Workers;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.Collection;
import java.util.List;

/**
 * What voters are trained on: the corpus, and what a first alignment of it has found. Each of those
 * is worked out once, and only if something asks for it.
 */
public final class TrainingData {
  /** The product of two posteriors above which a training pass counts as having made a link. */
  private static final float LINK_COUNT = 0.05f;

  private final TrainingPlan plan;
  private final Corpus corpus;
  private final Int2ObjectMap<Annotations> notes;
  private final List<GoldExample> gold;
  private final Workers workers;
  private final SparseRows prior;
  private final HmmAligner firstPassBefore;
  private final Lazy<FirstPass> firstPass = new Lazy<>(this::alignOnce);
  private final Lazy<List<Links>> links = new Lazy<>(this::findLinks);
  private final Lazy<LinkTable> linkTable = new Lazy<>(this::countLinks);

  /**
   * The lexicons of the corpus start with the words of the model that it is added to.
   *
   * @param firstPassBefore that model's, or a blank one
   * @param prior the counts of a dictionary, by word
   * @param notes by the number of the pair, for those pairs that have any
   */
  public TrainingData(
      TrainingPlan plan,
      HmmAligner firstPassBefore,
      SparseRows prior,
      Corpus corpus,
      Int2ObjectMap<Annotations> notes,
      List<GoldExample> gold,
      Workers workers) {
    this.plan = plan;
    this.firstPassBefore = firstPassBefore;
    this.prior = prior;
    this.corpus = corpus;
    this.notes = notes;
    this.gold = gold;
    this.workers = workers;
  }

  public TrainingPlan plan() {
    return plan;
  }

  public Corpus corpus() {
    return corpus;
  }

  public Sentence source(int pair) {
    return corpus.source().sentence(pair);
  }

  public Sentence target(int pair) {
    return corpus.target().sentence(pair);
  }

  public Annotations notes(int pair) {
    return notes.getOrDefault(pair, Annotations.NONE);
  }

  /** Those of all pairs that have any. */
  public Collection<Annotations> allNotes() {
    return notes.values();
  }

  /** The pairs to tune on; mostly none. */
  public List<GoldExample> gold() {
    return gold;
  }

  public Workers workers() {
    return workers;
  }

  /** Adds a form of the corpus to an aligner, with the effort of the plan. */
  public HmmTrainer train(String name, HmmAligner before, Corpus text) {
    return plan.effort().train(name, before, prior, text, workers);
  }

  /** Adds the first pass's counts to an aligner, ready for passes of its own. */
  public HmmTrainer afterFirstPass(String name, HmmAligner before) {
    return new HmmTrainer(name, before, prior, corpus, workers).startFrom(firstPass().counts());
  }

  public FirstPass firstPass() {
    return firstPass.get();
  }

  /** The first pass's links for each pair. */
  public List<Links> links() {
    return links.get();
  }

  /** How often those links join each two words. */
  public LinkTable linkTable() {
    return linkTable.get();
  }

  private FirstPass alignOnce() {
    HmmTrainer trainer = train("baseline", firstPassBefore, corpus);
    return new FirstPass(trainer.aligner(), trainer.contributions());
  }

  private List<Links> findLinks() {
    Contributions counts = firstPass().counts();
    return workers.mapItems("links", corpus.size(), n -> counts.links(n, LINK_COUNT));
  }

  private LinkTable countLinks() {
    return LinkTable.of(corpus, links()::get, workers);
  }

  /** An aligner trained on the text as it is, and what each pair added to its counts. */
  public record FirstPass(HmmAligner aligner, Contributions counts) {}
}
