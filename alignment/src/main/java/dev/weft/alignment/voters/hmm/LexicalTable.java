package dev.weft.alignment.voters.hmm;

import dev.weft.alignment.groundwork.binary.BinaryInput;
import dev.weft.alignment.groundwork.binary.BinaryOutput;
import dev.weft.alignment.groundwork.corpus.Corpus;
import dev.weft.alignment.groundwork.corpus.Side;
import dev.weft.alignment.groundwork.counts.CountTable;
import dev.weft.alignment.groundwork.counts.Groups;
import dev.weft.alignment.groundwork.counts.SparseRows;
import dev.weft.alignment.groundwork.parallel.Workers;
import java.io.IOException;
import java.util.Arrays;

/** The link counts of one view, which both directions share (Liang, Taskar and Klein 2006). */
record LexicalTable(KeyCounts source, KeyCounts target, CountTable counts) {
  /** The counts of word pairs, merged by the keys of this table's view. */
  static LexicalTable fromWords(
      KeyCounts source, KeyCounts target, SparseRows byWord, Workers workers) {
    Groups words = new Groups(source.index.words(), source.index.size(), source.index::keyOfId);
    SparseRows byKey =
        SparseRows.build(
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
    return new LexicalTable(
        source.withLinked(byKey.rowSums()),
        target.withLinked(byKey.columnSums(target.index.size())),
        CountTable.of(byKey, workers));
  }

  /**
   * The counts of a first pass, in which all links of a pair are equally likely.
   *
   * @param entriesPerToken bounds the table: a key keeps this many partners for each occurrence
   */
  static LexicalTable fromCooccurrence(
      KeyCounts source, KeyCounts target, Corpus corpus, int entriesPerToken, Workers workers) {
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
                  (int) Math.min(Integer.MAX_VALUE, (long) entriesPerToken * occurrences),
                  (column, count) ->
                      target.occurrences[column] < 2 ? 0 : count * count / targetLinked[column]);
            });
    return new LexicalTable(
        source.withLinked(sourceLinked),
        target.withLinked(targetLinked),
        CountTable.of(rows, workers));
  }

  void write(BinaryOutput out) throws IOException {
    source.write(out);
    target.write(out);
    counts.write(out);
  }

  static LexicalTable read(BinaryInput in) throws IOException {
    return new LexicalTable(KeyCounts.read(in), KeyCounts.read(in), CountTable.read(in));
  }
}
