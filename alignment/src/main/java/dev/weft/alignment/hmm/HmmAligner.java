package dev.weft.alignment.hmm;

import dev.weft.alignment.binary.BinaryInput;
import dev.weft.alignment.binary.BinaryOutput;
import dev.weft.alignment.corpus.Sentence;
import dev.weft.alignment.corpus.Word;
import dev.weft.alignment.counts.LexicalModel;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * Two HMM aligners, one for each direction, that share the lexical tables of one or more views.
 * Immutable and thread-safe; it aligns any pair, whether or not training saw its words.
 */
public final class HmmAligner implements LexicalModel {
  /** The most tokens that a side can have. */
  public static final int MAX_LENGTH = 2000;

  private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

  final List<LexicalTable> tables;
  final Jumps forward;
  final Jumps backward;
  private final Memory memory;

  HmmAligner(List<LexicalTable> tables, Jumps forward, Jumps backward, Memory memory) {
    this.tables = tables;
    this.forward = forward;
    this.backward = backward;
    this.memory = memory;
  }

  public Posteriors align(Sentence source, Sentence target) {
    Scratch scratch = SCRATCH.get();
    scratch.emissions.compute(tables, source, target, memory.recall(source, target));
    scratch.forward.run(scratch.emissions.forward, source, target, forward, null);
    scratch.backward.run(scratch.emissions.backward, target, source, backward, null);
    int cells = source.length() * target.length();
    return new Posteriors(
        source.length(),
        target.length(),
        Arrays.copyOf(scratch.forward.posteriors, cells),
        Arrays.copyOf(scratch.backward.posteriors, cells));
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

  private float probability(Word source, Word target, float givenCount, Margin emitted) {
    LexicalTable table = tables.get(0);
    float count =
        table.counts().get(table.source().index.key(source), table.target().index.key(target));
    return (count + Emissions.SMOOTHING)
        / (givenCount + Emissions.SMOOTHING * emitted.index.size());
  }

  /** The share of a word's occurrences that training left unlinked; a half for an unknown word. */
  public float unlinkedShare(Word word, boolean inSource) {
    Margin margin = inSource ? tables.get(0).source() : tables.get(0).target();
    int key = margin.index.key(word);
    return 1 - (margin.linked[key] + 1) / (margin.occurrences[key] + 2);
  }

  public void write(BinaryOutput out) throws IOException {
    out.writeList(tables, LexicalTable::write);
    forward.given.write(out);
    forward.emitted.write(out);
    forward.write(out);
    backward.write(out);
    memory.write(out);
  }

  public static HmmAligner read(BinaryInput in) throws IOException {
    List<LexicalTable> tables = in.readList(LexicalTable::read);
    WordClasses sources = WordClasses.read(in);
    WordClasses targets = WordClasses.read(in);
    return new HmmAligner(
        tables,
        Jumps.read(in, sources, targets),
        Jumps.read(in, targets, sources),
        Memory.read(in));
  }

  static final class Scratch {
    final Emissions emissions = new Emissions();
    final Lattice forward = new Lattice();
    final Lattice backward = new Lattice();
  }
}
