package dev.weft.alignment.internals.phrases;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.binary.Lazy;
import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import dev.weft.alignment.internals.groundwork.corpus.Renumbering;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.groundwork.counts.Forgetting;
import dev.weft.alignment.internals.groundwork.counts.SparseRows;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.parallel.Workers;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/**
 * The phrase pairs of up to three words that an aligned corpus has at least twice. One that occurs
 * once would only repeat the links of its own pair. Immutable.
 */
public final class PhraseTable {
  public static final int MIN_COUNT = 2;

  public static final PhraseTable EMPTY =
      new PhraseTable(Phrases.EMPTY, Phrases.EMPTY, SparseRows.EMPTY, new int[0]);

  final Phrases sources;
  final Phrases targets;

  private final Lazy<PhraseProbabilities> probabilities;

  final SparseRows rows;

  /** For each entry, its usual links: bit {@code 3 i + j}. */
  final int[] patterns;

  PhraseTable(Phrases sources, Phrases targets, SparseRows rows, int[] patterns) {
    this.sources = sources;
    this.targets = targets;
    this.rows = rows;
    this.patterns = patterns;
    probabilities = new Lazy<>(() -> new PhraseProbabilities(sources, targets, rows));
  }

  PhraseProbabilities probabilities() {
    return probabilities.get();
  }

  /** Builds now what decoding would build on first use. */
  public void readyToDecode() {
    probabilities();
  }

  /** With the phrase pairs of a corpus that it has already, or that the corpus has twice. */
  public PhraseTable plus(Corpus corpus, List<Links> links, Workers workers) {
    return PhraseCounting.count(this, corpus, links, workers);
  }

  boolean contains(long source, long target) {
    return probabilities().get(PhraseProbabilities.fingerprint(source, target)) > 0;
  }

  public PhraseTable after(Forgetting loss) {
    Renumbering entries =
        rows.entriesIn(
            sources.within(loss.sources()),
            targets.within(loss.targets()),
            loss.scale(),
            (float) loss.minPhraseCount());
    BitSet usedRows = new BitSet();
    BitSet usedColumns = new BitSet();
    for (int at = 0, row = 0; at < entries.size(); at++) {
      while (rows.start(row + 1) <= entries.before(at)) {
        row++;
      }
      usedRows.set(row);
      usedColumns.set(rows.column(entries.before(at)));
    }
    Renumbering keptRows = new Renumbering(sources.size(), usedRows::get);
    Renumbering keptColumns = new Renumbering(targets.size(), usedColumns::get);
    return new PhraseTable(
        sources.keeping(keptRows, loss.sources(), loss.scale()),
        targets.keeping(keptColumns, loss.targets(), loss.scale()),
        rows.keeping(entries, keptRows, keptColumns, loss.scale()),
        entries.select(patterns).toArray());
  }

  /** Gives every phrase pair. */
  public void forEach(Lexicon source, Lexicon target, Consumer<Entry> action) {
    for (int row = 0; row < rows.rows(); row++) {
      for (int entry = rows.start(row); entry < rows.start(row + 1); entry++) {
        Links.Builder links = new Links.Builder();
        for (int bit = 0; bit < Phrases.MAX_LENGTH * Phrases.MAX_LENGTH; bit++) {
          if ((patterns[entry] >> bit & 1) != 0) {
            links.add(bit / Phrases.MAX_LENGTH, bit % Phrases.MAX_LENGTH);
          }
        }
        int column = rows.column(entry);
        action.accept(
            new Entry(
                sources.words(row, source),
                targets.words(column, target),
                links.build(),
                sources.counts[row],
                targets.counts[column],
                (int) rows.value(entry)));
      }
    }
  }

  public void write(BinaryOutput out) throws IOException {
    sources.write(out);
    targets.write(out);
    rows.write(out);
    out.writeInts(patterns);
  }

  public static PhraseTable read(BinaryInput in) throws IOException {
    return new PhraseTable(Phrases.read(in), Phrases.read(in), SparseRows.read(in), in.readInts());
  }

  /** A phrase pair with its usual links, and how often each side and the pair were extracted. */
  public record Entry(
      List<Word> source,
      List<Word> target,
      Links links,
      int sourceCount,
      int targetCount,
      int count) {}
}
