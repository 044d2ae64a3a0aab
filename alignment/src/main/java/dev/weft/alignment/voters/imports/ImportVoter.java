package dev.weft.alignment.voters.imports;

import dev.weft.alignment.groundwork.binary.BinaryInput;
import dev.weft.alignment.groundwork.binary.BinaryOutput;
import dev.weft.alignment.groundwork.corpus.Lexicons;
import dev.weft.alignment.groundwork.counts.Forgetting;
import dev.weft.alignment.groundwork.counts.LexicalModel;
import dev.weft.alignment.groundwork.counts.LinkTable;
import dev.weft.alignment.voters.polling.Annotations;
import dev.weft.alignment.voters.polling.Poll;
import dev.weft.alignment.voters.polling.TrainingData;
import dev.weft.alignment.voters.polling.TrainingPlan;
import dev.weft.alignment.voters.polling.Voter;
import dev.weft.alignment.voting.Ballot;
import dev.weft.alignment.voting.Combination;
import dev.weft.alignment.voting.Voting;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Casts a ballot for each alignment that a pair brings with it, under that alignment's name. */
public final class ImportVoter implements Voter {
  public static final Kind<ImportVoter> KIND =
      new Kind<>("import", Voting.IMPORT_WEIGHT) {
        @Override
        public boolean isChoosable() {
          return false;
        }

        @Override
        public boolean isTrainedFor(TrainingPlan plan) {
          return true;
        }

        @Override
        public ImportVoter train(TrainingData data) {
          return new ImportVoter(Map.of()).plus(data);
        }

        @Override
        public ImportVoter read(BinaryInput in, int version, Lexicons words) throws IOException {
          return new ImportVoter(in.readMap(LinkTable::read));
        }
      };

  /** Word probabilities for each import that training saw, if the vote uses them. */
  private final Map<String, LinkTable> tables;

  private ImportVoter(Map<String, LinkTable> tables) {
    this.tables = tables;
  }

  @Override
  public ImportVoter plus(TrainingData data) {
    if (data.plan().combination() != Combination.C2) {
      return this;
    }
    Set<String> names = new TreeSet<>(tables.keySet());
    data.allNotes().forEach(pair -> pair.imports().forEach(set -> names.add(set.voter())));
    Map<String, LinkTable> sums = new TreeMap<>(tables);
    for (String name : names) {
      sums.merge(
          name,
          LinkTable.of(data.corpus(), n -> data.notes(n).linksOf(name), data.workers()),
          (before, more) -> before.plus(more, data.workers()));
    }
    return new ImportVoter(sums);
  }

  @Override
  public ImportVoter after(Forgetting loss) {
    Map<String, LinkTable> left = new TreeMap<>(tables);
    left.replaceAll((name, table) -> table.after(loss));
    return new ImportVoter(left);
  }

  @Override
  public void cast(Poll poll) {
    for (Annotations.Imported set : poll.annotations().imports()) {
      LexicalModel own = tables.get(set.voter());
      poll.cast(
          Ballot.of(
              set.voter(),
              set.links(),
              poll.source().length(),
              poll.target().length(),
              own != null ? own : poll.sharedLexicon()));
    }
  }

  @Override
  public void write(BinaryOutput out) throws IOException {
    out.writeMap(tables, LinkTable::write);
  }
}
