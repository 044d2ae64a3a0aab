package dev.weft.benchmarks;

import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.model.SelectionRules;
import dev.weft.alignment.internals.phrases.Repair;
import dev.weft.alignment.internals.voters.Voters;
import dev.weft.alignment.internals.voters.polling.Effort;
import dev.weft.alignment.internals.voters.polling.Voter;
import dev.weft.alignment.internals.voters.redundancy.RedundantVoter;
import dev.weft.alignment.internals.voters.variants.BaselineVoter;
import dev.weft.alignment.internals.voters.variants.PrefixVoter;
import dev.weft.alignment.internals.voters.variants.ReorderedVoter;
import dev.weft.alignment.internals.voters.variants.StemVoter;
import dev.weft.alignment.internals.voting.CrossValidation;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.links.Accuracy;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.options.Combination;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.GoldPair;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Preset;
import dev.weft.cli.console.Resources;
import dev.weft.cli.options.Converters;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * What each stage adds. One model with every voter is trained for a set, and parts are switched
 * off.
 */
@Command(name = "ablation", description = "Prints the ablation table of docs/quality.md.")
final class Ablation implements Callable<Integer> {
  private static final List<Voter.Kind<?>> VOTERS =
      Voters.choosable().stream().filter(kind -> !kind.isPretrained()).toList();
  private static final Set<Voter.Kind<?>> HMM_VOTERS =
      Set.of(
          BaselineVoter.KIND,
          StemVoter.KIND,
          PrefixVoter.KIND,
          ReorderedVoter.KIND,
          RedundantVoter.KIND);

  @Parameters(paramLabel = "DIR", description = "Holds one folder for each gold set.")
  private Path data;

  @Option(
      names = "--fast-align",
      paramLabel = "PROGRAM",
      description = "Adds the rows for its imported links.")
  private @Nullable Path fastAlign;

  @Option(
      names = "--max-pairs",
      description = "Pairs of each corpus to train on (default: ${DEFAULT-VALUE}).")
  private int maxPairs = 20_000;

  private final Map<String, List<Accuracy>> onTest = new LinkedHashMap<>();
  private final Map<String, List<Accuracy>> onDev = new LinkedHashMap<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    for (Path folder : GoldSet.folders(data)) {
      GoldSet set = GoldSet.read(folder, maxPairs);
      measure(set);
    }
    Benchmarks.header("Run", "Precision", "Recall", "F1", "AER", "Dev AER");
    onTest.forEach(
        (name, sets) ->
            Benchmarks.row(
                "%s | %.1f | %.1f | %.1f | %.2f | %.2f",
                name,
                mean(sets, Accuracy::precision),
                mean(sets, Accuracy::recall),
                mean(sets, Accuracy::f1),
                mean(sets, Accuracy::aer),
                mean(onDev.getOrDefault(name, List.of()), Accuracy::aer)));
    return 0;
  }

  private void measure(GoldSet set) throws IOException, InterruptedException {
    Model all = set.train(options -> options.voters(Voters.names(VOTERS)));
    for (Voter.Kind<?> voter : VOTERS) {
      add(voter.id() + " alone", set, only(all, Set.of(voter), Combination.POSTERIOR, false));
    }
    for (Combination combination : Combination.values()) {
      Model untuned = only(all, HMM_VOTERS, combination, false);
      // As in the paper, the weights of c1 and c2 are tuned on gold links.
      boolean tunes = combination == Combination.C1 || combination == Combination.C2;
      add(
          "five HMM voters, " + Converters.nameOf(combination),
          set,
          tunes ? tuned(untuned, set.dev()) : untuned);
    }
    Set<Voter.Kind<?>> usual = Voters.of(Effort.DEFAULT);
    add("default voters", set, only(all, usual, Combination.POSTERIOR, false));
    add("default voters, with --repair", set, only(all, usual, Combination.POSTERIOR, true));
    for (Voter.Kind<?> voter : VOTERS) {
      Set<Voter.Kind<?>> changed = new HashSet<>(usual);
      boolean without = changed.remove(voter);
      if (!without) {
        changed.add(voter);
      }
      add(
          "default voters " + (without ? "without " : "and ") + voter.id(),
          set,
          only(all, changed, Combination.POSTERIOR, false));
    }
    add("the voters of best", set, only(all, Voters.of(Effort.BEST), Combination.POSTERIOR, false));
    if (fastAlign != null) {
      GoldSet imported = set.withImport(fastAlignLinks(fastAlign, set));
      Model repairer =
          imported.train(options -> options.voters(Set.of()).preset(Preset.FAST).spanRepair(true));
      add(
          "fast_align imported, repair off",
          imported,
          only(repairer, Set.of(), Combination.POSTERIOR, false));
      add("fast_align imported, repair on", imported, repairer);
    }
  }

  static Model only(
      Model model, Set<Voter.Kind<?>> voters, Combination combination, boolean repair) {
    return with(
        model,
        SelectionRules.untuned(voters, combination, Settings.FOR_NEW_MODELS)
            .with(repair ? Repair.ALWAYS : Repair.NEVER));
  }

  private static Model with(Model model, SelectionRules rules) {
    return new Model(model.parts().with(rules));
  }

  private static Model tuned(Model model, List<GoldPair> dev) {
    List<Evidence> pairs = GoldSet.evidence(model, dev);
    CrossValidation folds =
        new CrossValidation(dev.stream().map(GoldPair::links).toList(), Workers.SERIAL);
    SelectionRules rules = model.parts().rules();
    return with(model, rules.with(folds.climbVotes(rules.voting(), pairs).best()));
  }

  private static List<Links> fastAlignLinks(Path program, GoldSet set)
      throws IOException, InterruptedException {
    try (Resources scratch = Programs.scratch()) {
      Path folder = scratch.temporaryFolder();
      Path text = Programs.writeLowerCase(set.corpus(), folder.resolve("text"));
      Programs.run(folder.resolve("forward"), Map.of(), program, "-i", text, "-d", "-o", "-v");
      Programs.run(
          folder.resolve("reverse"), Map.of(), program, "-i", text, "-d", "-o", "-v", "-r");
      return Programs.symmetrized(folder.resolve("forward"), folder.resolve("reverse"));
    }
  }

  private void add(String name, GoldSet set, Model model) {
    onTest.computeIfAbsent(name, key -> new ArrayList<>()).add(accuracy(model, set.test()));
    if (!set.dev().isEmpty()) {
      onDev.computeIfAbsent(name, key -> new ArrayList<>()).add(accuracy(model, set.dev()));
    }
  }

  /** The AER in percent. */
  static double error(Model model, List<GoldPair> gold) {
    return 100 * accuracy(model, gold).aer();
  }

  static Accuracy accuracy(Model model, List<GoldPair> gold) {
    List<Links> links =
        gold.parallelStream().map(pair -> model.align(pair.pair()).links()).toList();
    Accuracy accuracy = Accuracy.ZERO;
    for (int n = 0; n < gold.size(); n++) {
      accuracy = accuracy.plus(links.get(n), gold.get(n).links());
    }
    return accuracy;
  }

  private static double mean(List<Accuracy> sets, ToDoubleFunction<Accuracy> measure) {
    return 100 * sets.stream().mapToDouble(measure).average().orElse(Double.NaN);
  }
}
