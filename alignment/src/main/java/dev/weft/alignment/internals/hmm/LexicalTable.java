package dev.weft.alignment.internals.hmm;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.corpus.Renumbering;
import dev.weft.alignment.internals.groundwork.corpus.Side;
import dev.weft.alignment.internals.groundwork.counts.CountTable;
import dev.weft.alignment.internals.groundwork.counts.Forgetting;
import dev.weft.alignment.internals.groundwork.counts.Groups;
import dev.weft.alignment.internals.groundwork.counts.SparseRows;
import dev.weft.alignment.internals.groundwork.views.View;
import dev.weft.alignment.parallel.Workers;
import java.io.IOException;
import java.util.Arrays;

/** The link counts of one view, which both directions share (Liang, Taskar and Klein 2006). */
record LexicalTable(KeyCounts source, KeyCounts target, CountTable counts) {
  /** A rare word needs all its partners, as nothing yet tells which of them is right. */
  private static final int MIN_PARTNERS = 64;

  static LexicalTable empty(View source, View target) {
    return new LexicalTable(KeyCounts.empty(source), KeyCounts.empty(target), CountTable.EMPTY);
  }

  /** For lexicons that start with this table's words, and with prior counts by word. */
  LexicalTable extendedTo(Lexicons words, SparseRows prior) {
    LexicalTable larger =
        new LexicalTable(
            source.extendedTo(words.source()), target.extendedTo(words.target()), counts);
    SparseRows byKey = larger.byKey(prior, Workers.SERIAL);
    int width = larger.target.index.size();
    return new LexicalTable(
        larger.source.plusLinked(byKey.rowSums()),
        larger.target.plusLinked(byKey.columnSums(width)),
        counts.plus(byKey, width, Workers.SERIAL));
  }

  /** With the words of a corpus, none of them linked yet. */
  LexicalTable plus(Corpus corpus) {
    return new LexicalTable(source.plus(corpus.source()), target.plus(corpus.target()), counts);
  }

  /** With links among words that it has counted. */
  LexicalTable plusLinks(SparseRows byWord, Workers workers) {
    SparseRows byKey = byKey(byWord, workers);
    return plusLinks(byKey, byKey.rowSums(), byKey.columnSums(target.index.size()), workers);
  }

  private LexicalTable plusLinks(
      SparseRows byKey, float[] sourceLinked, float[] targetLinked, Workers workers) {
    return new LexicalTable(
        source.plusLinks(sourceLinked),
        target.plusLinks(targetLinked),
        counts.plus(byKey, target.index.size(), workers));
  }

  /** The counts of word pairs, merged by the keys of this table's view. */
  private SparseRows byKey(SparseRows byWord, Workers workers) {
    Groups words = new Groups(source.index.words(), source.index.size(), source.index::keyOfId);
    return SparseRows.build(
        source.index.size(),
        target.index.size(),
        workers,
        (key, sum) -> {
          for (int at = words.start(key); at < words.start(key + 1); at++) {
            int word = words.member(at);
            for (int entry = byWord.start(word); entry < byWord.start(word + 1); entry++) {
              sum.add(target.index.keyOfId(byWord.column(entry)), byWord.value(entry));
            }
          }
        });
  }

  /**
   * With the links of a first pass over a corpus that it has counted, in which all links of a pair
   * are equally likely.
   *
   * @param entriesPerToken bounds the table: a key keeps this many partners for each occurrence
   */
  LexicalTable plusCooccurrence(Corpus corpus, int entriesPerToken, Workers workers) {
    Side from = corpus.source();
    Side to = corpus.target();
    int[] targetKeys = new int[to.tokens()];
    Arrays.setAll(targetKeys, token -> target.index.keyOfId(to.id(token)));
    int[] pairOfToken = new int[from.tokens()];
    float[] sourceLinked = new float[source.linked.length];
    float[] targetLinked = new float[target.linked.length];
    for (int pair = 0; pair < corpus.size(); pair++) {
      Arrays.fill(pairOfToken, from.start(pair), from.start(pair + 1), pair);
      float count = Contribution.uniformCount(from.length(pair), to.length(pair));
      for (int token = from.start(pair); token < from.start(pair + 1); token++) {
        sourceLinked[source.index.keyOfId(from.id(token))] += count * to.length(pair);
      }
      for (int token = to.start(pair); token < to.start(pair + 1); token++) {
        targetLinked[targetKeys[token]] += count * from.length(pair);
      }
    }
    Groups tokens =
        new Groups(
            from.tokens(), source.index.size(), token -> source.index.keyOfId(from.id(token)));
    SparseRows rows =
        SparseRows.build(
            source.index.size(),
            target.index.size(),
            workers,
            (key, sum) -> {
              int occurrences = tokens.start(key + 1) - tokens.start(key);
              // What a single pair contributed is taken out again wherever it would be read.
              if (occurrences < 2) {
                return;
              }
              for (int at = tokens.start(key); at < tokens.start(key + 1); at++) {
                int pair = pairOfToken[tokens.member(at)];
                float count = Contribution.uniformCount(from.length(pair), to.length(pair));
                for (int token = to.start(pair); token < to.start(pair + 1); token++) {
                  sum.add(targetKeys[token], count);
                }
              }
              sum.prune(
                  (int)
                      Math.min(
                          Integer.MAX_VALUE,
                          Math.max(MIN_PARTNERS, (long) entriesPerToken * occurrences)),
                  (column, count) ->
                      target.occurrences[column] < 2 ? 0 : count * count / targetLinked[column]);
            });
    return plusLinks(rows, sourceLinked, targetLinked, workers);
  }

  /** The totals of a key stay, so that its remaining partners do not seem likelier than before. */
  LexicalTable after(Forgetting loss) {
    Renumbering rows = source.index.keysOf(loss.sources());
    Renumbering columns = target.index.keysOf(loss.targets());
    return new LexicalTable(
        source.keeping(loss.sources(), rows, loss.scale()),
        target.keeping(loss.targets(), columns, loss.scale()),
        CountTable.of(
            counts.sorted().keeping(rows, columns, loss.scale(), loss.minCount()), Workers.SERIAL));
  }

  void write(BinaryOutput out) throws IOException {
    source.write(out);
    target.write(out);
    counts.write(out);
  }

  static LexicalTable read(BinaryInput in) throws IOException {
    KeyCounts source = KeyCounts.read(in);
    KeyCounts target = KeyCounts.read(in);
    return new LexicalTable(source, target, CountTable.read(in, target.index.size()));
  }
}
