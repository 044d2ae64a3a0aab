package dev.weft.alignment.internals.hmm;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.groundwork.counts.Forgetting;
import dev.weft.alignment.internals.groundwork.counts.LexicalModel;
import dev.weft.alignment.internals.groundwork.counts.SparseRows;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.groundwork.views.View;
import dev.weft.alignment.parallel.Workers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Two HMM aligners, one for each direction, that share the lexical tables of one or more views.
 * Immutable and thread-safe; it aligns any pair, whether or not training saw its words.
 *
 * <p>In one direction (Vogel, Ney and Tillmann 1996), emitted word j comes from given word a[j], or
 * from NULL, which keeps the position:
 *
 * <pre>
 * p(emitted, a | given) ∝ Π_j  weight(a[j-1], a[j], j) · emission(a[j], j)    for a word
 *                              NULL_PROBABILITY                               for NULL
 * </pre>
 *
 * <p>{@link Transitions} has the weight, {@link Emissions} the emission, and {@link Lattice} sums
 * over a.
 */
public final class HmmAligner implements LexicalModel {
  /** The most tokens that a side can have. */
  public static final int MAX_LENGTH = 2000;

  /** Of the layout that {@link #write} writes. */
  public static final int VERSION = 2;

  static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

  final List<LexicalTable> tables;
  final Jumps forward;
  final Jumps backward;
  final RareWordContributions rareWords;
  private final long tokens;
  private final Settings settings;

  HmmAligner(
      List<LexicalTable> tables,
      Jumps forward,
      Jumps backward,
      RareWordContributions rareWords,
      Settings settings) {
    this.settings = settings;
    this.tables = tables;
    this.forward = forward;
    this.backward = backward;
    this.rareWords = rareWords;
    tokens = tables.get(0).source().total() + tables.get(0).target().total();
  }

  /** One that has learnt nothing. The two lists pair their views place by place. */
  public static HmmAligner blank(List<View> source, List<View> target, Settings settings) {
    Jumps jumps = Jumps.initial(WordClasses.NONE, WordClasses.NONE);
    return new HmmAligner(
        IntStream.range(0, source.size())
            .mapToObj(k -> LexicalTable.empty(source.get(k), target.get(k)))
            .toList(),
        jumps,
        jumps,
        RareWordContributions.EMPTY,
        settings);
  }

  /** Those of its model. */
  public Settings settings() {
    return settings;
  }

  /** How many tokens of both sides its tables have counted. */
  public long tokens() {
    return tokens;
  }

  /** Hashes its tables now, and not once they are much used. */
  public void readyToAlign() {
    tables.forEach(table -> table.counts().hash());
  }

  public HmmAligner after(Forgetting loss) {
    WordClasses sources = forward.given.keeping(loss.sources());
    WordClasses targets = forward.emitted.keeping(loss.targets());
    return new HmmAligner(
        tables.stream().map(table -> table.after(loss)).toList(),
        forward.with(sources, targets),
        backward.with(targets, sources),
        rareWords.after(loss),
        settings);
  }

  public LinkWeights weigh(Sentence source, Sentence target) {
    return weigh(source, target, rareWords.recall(source, target));
  }

  /** The same for several pairs joined into one, with each of them left out of the counts. */
  public LinkWeights weighJoined(List<Sentence> sources, List<Sentence> targets) {
    IntArrayList entries = new IntArrayList();
    for (int k = 0, rows = 0, columns = 0; k < sources.size(); k++) {
      rareWords.recall(sources.get(k), targets.get(k)).addShiftedTo(entries, rows, columns);
      rows += sources.get(k).length();
      columns += targets.get(k).length();
    }
    return weigh(
        Sentence.joined(sources),
        Sentence.joined(targets),
        Contribution.of(entries.elements(), 0, entries.size()));
  }

  private LinkWeights weigh(Sentence source, Sentence target, Contribution own) {
    return SCRATCH.get().emissions.compute(tables, source, target, own, settings);
  }

  public Posteriors align(Sentence source, Sentence target) {
    return align(source, target, weigh(source, target));
  }

  public Posteriors align(Sentence source, Sentence target, LinkWeights weights) {
    Lattice lattice = SCRATCH.get().lattice;
    return new Posteriors(
        source.length(),
        target.length(),
        lattice.run(weights.forward, source, target, forward, null, settings),
        lattice.run(weights.backward, target, source, backward, null, settings));
  }

  /** Under the first view. */
  @Override
  public float targetGivenSource(Word source, Word target) {
    LexicalTable table = tables.get(0);
    return probability(
        source, target, table.source().linked[table.source().index.key(source)], table.target());
  }

  @Override
  public float sourceGivenTarget(Word source, Word target) {
    LexicalTable table = tables.get(0);
    return probability(
        source, target, table.target().linked[table.target().index.key(target)], table.source());
  }

  private float probability(Word source, Word target, float givenCount, KeyCounts emitted) {
    LexicalTable table = tables.get(0);
    float count =
        table.counts().get(table.source().index.key(source), table.target().index.key(target));
    return (count + settings.of(Setting.LINK_SMOOTHING))
        / (givenCount + settings.of(Setting.LINK_SMOOTHING) * emitted.index.size());
  }

  /** The share of a word's occurrences that training left unlinked; a half for an unknown word. */
  public float unlinkedShare(Word word, boolean inSource) {
    KeyCounts side = inSource ? tables.get(0).source() : tables.get(0).target();
    int key = side.index.key(word);
    return 1 - (side.linked[key] + 1) / (side.occurrences[key] + 2);
  }

  /** For each view, the partners of the source's words and then those of the target's. */
  public List<List<Partners>> partners(Workers workers) {
    return workers.map(
        tables.size(),
        view -> {
          LexicalTable table = tables.get(view);
          SparseRows links = table.counts().sorted();
          return List.of(
              Partners.of(table.source(), table.target(), links, true),
              Partners.of(table.target(), table.source(), links, false));
        });
  }

  public void write(BinaryOutput out) throws IOException {
    out.writeList(tables, LexicalTable::write);
    forward.given.write(out);
    forward.emitted.write(out);
    forward.write(out);
    backward.write(out);
    rareWords.write(out);
  }

  public static HmmAligner read(BinaryInput in, Settings settings) throws IOException {
    return read(in, settings, BinaryInput::readBoolean);
  }

  /**
   * The last argument tells whether its training pairs are remembered by the ids of their words.
   */
  public static HmmAligner read(
      BinaryInput in, Settings settings, BinaryInput.Reader<Boolean> byIds) throws IOException {
    List<LexicalTable> tables = in.readList(LexicalTable::read);
    WordClasses sources = WordClasses.read(in);
    WordClasses targets = WordClasses.read(in);
    return new HmmAligner(
        tables,
        Jumps.read(in, sources, targets),
        Jumps.read(in, targets, sources),
        RareWordContributions.read(in, byIds.read(in)),
        settings);
  }

  static final class Scratch {
    final Emissions emissions = new Emissions();
    final Lattice lattice = new Lattice();
  }
}
