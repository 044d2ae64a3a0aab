package dev.weft.alignment.internals.stages;

import dev.weft.alignment.internals.voters.Voters;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * One of the stages that a pair passes. The topology has a processor for each, and {@link
 * Draft#finish} calls the same ones directly. A stage that a model lacks does nothing.
 */
public final class Stage {
  public static final Stage VOTE = new Stage("vote", Draft::vote);
  public static final Stage SPAN_REPAIR = new Stage("span-repair", Draft::repairSpans);
  public static final Stage SCORE = new Stage("score", Draft::score);

  /** All of them, in order: one for each voter, and then the three above. */
  public static final List<Stage> ALL =
      Stream.concat(
              Voters.ALL.stream().map(kind -> new Stage(kind.id(), draft -> draft.ask(kind))),
              Stream.of(VOTE, SPAN_REPAIR, SCORE))
          .toList();

  private final String id;
  private final Consumer<Draft> work;

  private Stage(String id, Consumer<Draft> work) {
    this.id = id;
    this.work = work;
  }

  /** The name of its processor, and its name in metrics and records. */
  public String id() {
    return id;
  }

  /** Runs this stage on a pair that has passed all earlier ones. */
  public void run(Draft draft) {
    work.accept(draft);
  }

  /** The stages from the first up to and including this one. */
  List<Stage> andEarlier() {
    return ALL.subList(0, ALL.indexOf(this) + 1);
  }
}
