package dev.weft.alignment.internals.model;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.counts.Forgetting;
import dev.weft.alignment.internals.groundwork.counts.LinkTable;
import dev.weft.alignment.internals.voters.polling.TrainingData;
import dev.weft.alignment.internals.voters.redundancy.Redundancy;
import dev.weft.alignment.internals.voters.redundancy.RedundancyTuning;
import dev.weft.alignment.internals.voters.redundancy.RedundantWords;
import dev.weft.alignment.parallel.Workers;
import java.io.IOException;
import java.util.List;

/** What the links of the training corpus say about words. Exports read this; aligning does not. */
public record LinkStatistics(LinkTable links, RedundantWords redundantWords) {
  public static LinkStatistics of(TrainingData data) {
    return new LinkStatistics(data.linkTable(), RedundancyTuning.wordsOf(data));
  }

  /** For its words, and with nothing counted. */
  public static LinkStatistics blankFor(Corpus corpus) {
    return new LinkStatistics(
        LinkTable.of(corpus.slice(0, 0), pair -> null, Workers.SERIAL),
        RedundantWords.choose(List.of(), Redundancy.DEFAULT));
  }

  /** The redundant words stay those of the first training. */
  public LinkStatistics plus(TrainingData data) {
    return new LinkStatistics(links.plus(data.linkTable(), data.workers()), redundantWords);
  }

  public LinkStatistics after(Forgetting loss) {
    return new LinkStatistics(links.after(loss), redundantWords.after(loss));
  }

  public void write(BinaryOutput out) throws IOException {
    links.write(out);
    redundantWords.write(out);
  }

  public static LinkStatistics read(BinaryInput in) throws IOException {
    return new LinkStatistics(LinkTable.read(in), RedundantWords.read(in));
  }
}
