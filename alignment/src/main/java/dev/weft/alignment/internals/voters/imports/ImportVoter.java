package dev.weft.alignment.internals.voters.imports;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.counts.Forgetting;
import dev.weft.alignment.internals.groundwork.counts.LexicalModel;
import dev.weft.alignment.internals.groundwork.counts.LinkTable;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.voters.polling.Poll;
import dev.weft.alignment.internals.voters.polling.TrainingData;
import dev.weft.alignment.internals.voters.polling.TrainingPlan;
import dev.weft.alignment.internals.voters.polling.Voter;
import dev.weft.alignment.internals.voting.Ballot;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.internals.voting.Voting;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.links.WeightedLinks;
import dev.weft.alignment.options.Combination;
import dev.weft.alignment.pairs.Annotations;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Casts a ballot for each alignment that a pair brings with it, under that alignment's name. One
 * with no links does not cover the pair.
 */
public final class ImportVoter implements Voter {
  public static final Kind<ImportVoter> KIND =
      new Kind<>("import", settings -> Voting.IMPORT_WEIGHT) {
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
          return new ImportVoter(Map.of(), Map.of()).plus(data);
        }

        @Override
        public ImportVoter read(BinaryInput in, Lexicons words, Settings settings)
            throws IOException {
          return new ImportVoter(
              in.readMap(LinkTable::read),
              in.readOptional(from -> from.readMap(Reliability::read)));
        }

        @Override
        public int version() {
          return 2;
        }
      };

  /** Enough pairs of one text to judge an import on. */
  private static final int JUDGED_PAIRS = 2000;

  /** Each import takes a dozen passes over a grid, so this is 16 of them at 1,000 tokens a side. */
  private static final long MAX_CELLS = 16_000_000;

  /** The second pass compares every two links that any import has. */
  private static final int MAX_DISTINCT_LINKS = 10_000;

  /** Word probabilities for each import that training saw, if the vote uses them. */
  private final Map<String, LinkTable> tables;

  /**
   * Null in a model that does not judge imports: all imports weigh the same and no links are a
   * vote.
   */
  private final @Nullable Map<String, Reliability> reliabilities;

  /** One that does not judge imports until it is updated. */
  public ImportVoter(Map<String, LinkTable> tables) {
    this(tables, null);
  }

  private ImportVoter(
      Map<String, LinkTable> tables, @Nullable Map<String, Reliability> reliabilities) {
    this.tables = tables;
    this.reliabilities = reliabilities;
  }

  @Override
  public ImportVoter plus(TrainingData data) {
    return new ImportVoter(
        data.plan().combination() == Combination.C2 ? tablesWith(data) : tables,
        reliabilitiesWith(data));
  }

  private Map<String, Reliability> reliabilitiesWith(TrainingData data) {
    Map<String, Integer> taken = new HashMap<>();
    IntList sample = new IntArrayList();
    for (int n = 0; n < data.corpus().size(); n++) {
      boolean wanted = false;
      for (Annotations.Imported set : data.notes(n).imports()) {
        wanted |= set.hasLinks() && taken.merge(set.voter(), 1, Integer::sum) <= JUDGED_PAIRS;
      }
      if (wanted) {
        sample.add(n);
      }
    }
    Map<String, Reliability> sums =
        new TreeMap<>(Objects.requireNonNullElse(reliabilities, Map.of()));
    data.workers()
        .map(sample.size(), k -> judge(data, sample.getInt(k)))
        .forEach(pair -> pair.forEach((name, more) -> sums.merge(name, more, Reliability::plus)));
    return sums;
  }

  private static Map<String, Reliability> judge(TrainingData data, int n) {
    Evidence pair =
        Evidence.of(data.source(n), data.target(n), data.firstPass().aligner(), List.of());
    return data.notes(n).imports().stream()
        .filter(Annotations.Imported::hasLinks)
        .collect(
            Collectors.toMap(
                Annotations.Imported::voter,
                set -> Reliability.of(set.links(), pair),
                Reliability::plus));
  }

  private Map<String, LinkTable> tablesWith(TrainingData data) {
    Set<String> names = new TreeSet<>(tables.keySet());
    data.allNotes().forEach(pair -> pair.imports().forEach(set -> names.add(set.voter())));
    Map<String, LinkTable> sums = new TreeMap<>(tables);
    for (String name : names) {
      sums.merge(
          name,
          LinkTable.of(data.corpus(), n -> data.notes(n).linksOf(name), data.workers()),
          (before, more) -> before.plus(more, data.workers()));
    }
    return sums;
  }

  @Override
  public ImportVoter after(Forgetting loss) {
    Map<String, LinkTable> left = new TreeMap<>(tables);
    left.replaceAll((name, table) -> table.after(loss));
    return new ImportVoter(left, reliabilities);
  }

  @Override
  public void cast(Poll poll) {
    Budget budget = new Budget(poll.source().length(), poll.target().length());
    for (Annotations.Imported set : poll.annotations().imports()) {
      LexicalModel lexicon =
          Objects.<LexicalModel>requireNonNullElse(tables.get(set.voter()), poll.sharedLexicon());
      Links links = set.links().links();
      if (reliabilities == null) {
        poll.castImported(
            Ballot.imported(
                set.voter(),
                links,
                () -> Grid.of(set.links(), poll.source().length(), poll.target().length()),
                null,
                lexicon));
      } else if (set.hasLinks() && !budget.takes(links)) {
        poll.abstain(set.voter());
      } else if (set.hasLinks()) {
        float share =
            reliabilities.getOrDefault(set.voter(), Reliability.UNKNOWN).share(poll.settings());
        poll.castImported(
            Ballot.imported(
                set.voter(),
                links,
                () -> beliefs(set.links(), poll),
                share / (1 - share),
                lexicon));
      }
    }
  }

  /** Aligners pair off leftover function words, so such a link needs some support from Weft. */
  private static Grid beliefs(WeightedLinks imported, Poll poll) {
    Grid beliefs = Grid.of(imported, poll.source().length(), poll.target().length());
    Links links = imported.links();
    for (int k = 0; k < links.size() && poll.hasOwnBallots(); k++) {
      int i = links.source(k);
      int j = links.target(k);
      Evidence pair = poll.evidence();
      float leftOver =
          pair.aligner().unlinkedShare(poll.source().word(i), true)
              * pair.aligner().unlinkedShare(poll.target().word(j), false);
      float unsupported =
          Math.max(
              0, 1 - pair.posteriors().mean(i, j) / pair.settings().of(Setting.IMPORT_SUPPORTED));
      beliefs.add(
          i,
          j,
          -imported.probability(k)
              * Math.min(1, pair.settings().of(Setting.IMPORT_DOUBT) * leftOver * unsupported));
    }
    return beliefs;
  }

  @Override
  public void write(BinaryOutput out) throws IOException {
    out.writeMap(tables, LinkTable::write);
    out.writeOptional(reliabilities, (all, to) -> to.writeMap(all, Reliability::write));
  }

  /** The work that the imports of one pair may cause. They are taken in their order. */
  private static final class Budget {
    private final int cells;
    private final int targetLength;
    private BitSet linked = new BitSet(0);
    private long taken;

    Budget(int sourceLength, int targetLength) {
      cells = sourceLength * targetLength;
      this.targetLength = targetLength;
    }

    boolean takes(Links links) {
      BitSet all = (BitSet) linked.clone();
      for (int k = 0; k < links.size(); k++) {
        all.set(links.source(k) * targetLength + links.target(k));
      }
      if ((taken + 1) * cells > MAX_CELLS || all.cardinality() > MAX_DISTINCT_LINKS) {
        return false;
      }
      linked = all;
      taken++;
      return true;
    }
  }
}
