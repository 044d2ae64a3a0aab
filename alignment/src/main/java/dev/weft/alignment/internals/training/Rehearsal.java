package dev.weft.alignment.internals.training;

import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.phrases.Repair;
import dev.weft.alignment.internals.voters.polling.TrainingPlan;
import dev.weft.alignment.options.Dictionary;
import dev.weft.alignment.pairs.Annotations;
import dev.weft.alignment.pairs.PreparedPair;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.text.Tokens;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * All the pairs that a small model has learnt, so that an update can go over them again. Steps lose
 * most on little text, as the first pairs meet a model that knows nothing.
 */
public final class Rehearsal {
  /** Past this a first training goes in steps too. */
  private static final int MAX_TOKENS = 3_000_000;

  /** So all the trainings of a growing model take about eleven times as long as its last. */
  private static final double GROWTH = 1.1;

  /** Tokens with spaces between them, and a tab between the sides. */
  private final Set<String> lines = new HashSet<>();

  private final int earlier;
  private long tokens;
  private boolean isWhole = true;

  public Rehearsal(List<String> earlier) {
    lines.addAll(earlier);
    this.earlier = lines.size();
    tokens =
        earlier.stream()
            .mapToLong(line -> 1 + line.chars().filter(c -> c == ' ' || c == '\t').count())
            .sum();
  }

  /** One that keeps nothing. */
  public static Rehearsal none() {
    Rehearsal none = new Rehearsal(List.of());
    none.giveUp();
    return none;
  }

  /**
   * Whether a training of this plan takes nothing but text, so that it can be repeated from that.
   */
  public static boolean suffices(TrainingPlan plan) {
    return plan.sourceAffixes() == null
        && plan.targetAffixes() == null
        && plan.induction() == null
        && plan.voters().stream()
            .noneMatch(kind -> kind.isPretrained() || kind.needsFullTraining());
  }

  void add(PreparedPair pair) {
    tokens += pair.source().size() + pair.target().size();
    if (isWhole && tokens <= MAX_TOKENS && isPlain(pair)) {
      lines.add(lineOf(pair));
    } else {
      giveUp();
    }
  }

  private static String lineOf(PreparedPair pair) {
    return String.join(" ", pair.source().asList())
        + "\t"
        + String.join(" ", pair.target().asList());
  }

  private static boolean isPlain(PreparedPair pair) {
    return pair.annotations().equals(Annotations.NONE)
        && Stream.concat(pair.source().asList().stream(), pair.target().asList().stream())
            .flatMapToInt(String::codePoints)
            .noneMatch(
                c -> " \t\r\n".indexOf(c) >= 0 || Character.getType(c) == Character.SURROGATE);
  }

  public void giveUp() {
    isWhole = false;
    lines.clear();
  }

  /** Sorted; or none, unless they are all. */
  public List<String> lines() {
    return lines.stream().sorted().toList();
  }

  /** Whether a model has grown enough since its last training from nothing. */
  public boolean isDueFor(ModelParts model) {
    return lines.size() > earlier && lines.size() >= GROWTH * model.history().foundingPairs();
  }

  /**
   * A model of the same shape, trained from nothing. It keeps its rules, unless there is gold to
   * tune it anew.
   */
  public ModelParts inPlaceOf(
      ModelParts model, TrainingPlan plan, Bounds bounds, GoldExamples gold, Workers workers) {
    Learning learning =
        new Learning(
            plan.with(model.phrases().isPresent() ? Repair.WHERE_IT_GAINS : Repair.NEVER),
            bounds,
            Dictionary.NONE,
            gold,
            workers);
    for (String line : lines()) {
      int tab = line.indexOf('\t');
      learning.add(
          new PreparedPair(
              tokensOf(line.substring(0, tab)),
              tokensOf(line.substring(tab + 1)),
              Annotations.NONE),
          0);
    }
    return gold.isEmpty() ? learning.finish().with(model.rules()) : learning.finish();
  }

  private static Tokens tokensOf(String side) {
    return Tokens.given(side, List.of(side.split(" ", -1)));
  }
}
