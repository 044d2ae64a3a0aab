package dev.weft.alignment.internals.stages;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.internals.groundwork.binary.Lazy;
import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.voters.Voters;
import dev.weft.alignment.internals.voters.polling.Poll;
import dev.weft.alignment.internals.voters.polling.Voter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One of the stages that a pair passes. The topology has a processor for each. A stage that a model
 * lacks does nothing.
 *
 * @param id the name of its processor, and its name in metrics and records
 * @param number its place in {@link #all}
 * @param voter the one that it asks, if it is a voter's
 */
public record Stage(String id, int number, Voter.@Nullable Kind<?> voter) {
  public static final String VOTE = "vote";
  public static final String SPAN_REPAIR = "span-repair";
  public static final String SCORE = "score";

  private static final Lazy<List<Stage>> ALL = new Lazy<>(Stage::list);

  private static List<Stage> list() {
    List<Stage> all = new ArrayList<>();
    Voters.all().forEach(kind -> all.add(new Stage(kind.id(), all.size(), kind)));
    Stream.of(VOTE, SPAN_REPAIR, SCORE).forEach(id -> all.add(new Stage(id, all.size(), null)));
    return List.copyOf(all);
  }

  /** In order: one for each voter, and then the three above. */
  public static List<Stage> all() {
    return ALL.get();
  }

  /** Runs this stage on a pair that has passed all earlier ones. */
  public void run(Draft draft) {
    switch (id) {
      case VOTE -> draft.vote();
      case SPAN_REPAIR -> draft.repairSpans();
      case SCORE -> draft.score();
      default ->
          draft.model().asked(requireNonNull(voter)).ifPresent(one -> one.cast(draft.poll()));
    }
  }

  /** Whether it should be given many pairs at once, by {@link #runAll}. */
  public boolean takesBatches() {
    return voter != null && voter.takesBatches();
  }

  /** The same as {@link #run} on each. If it throws, it may be run again. */
  public void runAll(List<Draft> drafts) {
    Map<ModelParts, List<Poll>> polls = new LinkedHashMap<>();
    drafts.forEach(
        draft ->
            polls.computeIfAbsent(draft.model(), model -> new ArrayList<>()).add(draft.poll()));
    polls.forEach(
        (model, some) -> model.asked(requireNonNull(voter)).ifPresent(one -> one.castAll(some)));
  }
}
