package dev.weft.benchmarks;

import dev.weft.alignment.glossary.Glossary;
import dev.weft.alignment.glossary.Sighting;
import dev.weft.alignment.glossary.Term;
import dev.weft.alignment.pipeline.Details;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.WordForm;
import dev.weft.alignment.transfer.Label;
import dev.weft.alignment.transfer.Labels;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** How well labels are placed, and how often a glossary has the marked translation first. */
@Command(name = "markup", description = "Prints the tables of docs/transfer.md.")
final class Markup implements Callable<Integer> {
  @Parameters(
      paramLabel = "SET",
      arity = "1..*",
      description = "Folders with dev.tsv and test.tsv.")
  private List<Path> folders = List.of();

  @Option(names = "--split", description = "dev or test (default: ${DEFAULT-VALUE}).")
  private String split = "test";

  @Option(names = "--encoder", description = "As in weft train.")
  private @Nullable String encoder;

  @Override
  public Integer call() throws IOException {
    Benchmarks.header(
        "Set",
        "Labels",
        "Right",
        "Mean confidence",
        "At 0.8 or more",
        "Of those, right",
        "Terms",
        "Marked translation first",
        "Among the first three");
    for (Path folder : folders) {
      MarkupSet set = new MarkupSet(folder);
      Model model = set.train(encoder);
      List<Placed> placed = new ArrayList<>();
      List<Marked> marked = new ArrayList<>();
      for (MarkupSet.Example example : set.read(split)) {
        place(example, model, placed, marked);
      }
      List<Placed> sure = placed.stream().filter(one -> one.confidence() >= 0.8).toList();
      Map<String, List<String>> found = lookUp(set, model, marked);
      Benchmarks.row(
          "%s | %d | %.1f%% | %.2f | %.0f%% | %.1f%% | %d | %.1f%% | %.1f%%",
          set.name(),
          placed.size(),
          share(placed, Placed::isRight),
          placed.stream().mapToDouble(Placed::confidence).average().orElseThrow(),
          100.0 * sure.size() / placed.size(),
          share(sure, Placed::isRight),
          marked.size(),
          share(
              marked,
              one -> found.getOrDefault(one.term(), List.of()).indexOf(one.translation()) == 0),
          share(
              marked,
              one -> found.getOrDefault(one.term(), List.of()).contains(one.translation())));
    }
    return 0;
  }

  /** A label around a whole sentence does not count. */
  private static void place(
      MarkupSet.Example example, Model model, List<Placed> placed, List<Marked> marked) {
    Pair pair = example.row().pair();
    Labels labels = example.row().cargo().labels();
    List<Label> places = example.aligned(model).place(labels);
    for (int k = 0; k < places.size(); k++) {
      Label label = labels.all().get(k);
      String term = label.in(pair.source()).strip();
      if (!term.equals(pair.source().strip())) {
        placed.add(
            new Placed(places.get(k).confidence(), example.isRight(label.name(), places.get(k))));
        example.reference().stream()
            .filter(right -> !term.isEmpty() && right.name().equals(label.name()))
            .findFirst()
            .ifPresent(
                right ->
                    marked.add(
                        new Marked(
                            term,
                            WordForm.of(
                                right
                                    .in(example.labelled())
                                    .strip()
                                    .replaceFirst("^[\\[「](.*)[]」]$", "$1")))));
      }
    }
  }

  /** As {@code weft export glossary --terms} does, on the text of both splits. */
  private static Map<String, List<String>> lookUp(MarkupSet set, Model model, List<Marked> marked)
      throws IOException {
    Glossary glossary = Glossary.ofTerms(model, marked.stream().map(Marked::term).toList());
    for (MarkupSet.Example example : set.all()) {
      Details pair = example.aligned(model);
      Sighting.in(pair, glossary.find(pair.pair().source())).forEach(glossary::add);
    }
    return glossary.terms(3).stream()
        .collect(
            Collectors.toMap(
                Term::text,
                term -> term.translations().stream().map(one -> WordForm.of(one.text())).toList()));
  }

  private static <T> double share(List<T> all, Predicate<T> test) {
    return 100.0 * all.stream().filter(test).count() / all.size();
  }

  private record Placed(float confidence, boolean isRight) {}

  private record Marked(String term, String translation) {}
}
