package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A score says how much is known. */
class EvidenceTest extends WithModel {
  private List<Float> scores(String pairs, Object... options) throws IOException {
    return Run.weft("align", "-i", file("in", pairs), "--output-format", "scores", List.of(options))
        .lines()
        .stream()
        .map(Float::valueOf)
        .toList();
  }

  @Test
  void positionAloneIsNoEvidence() throws IOException {
    assertThat(scores("the dog ||| Quantenphysik heute\n"))
        .singleElement()
        .matches(score -> score < 0.5);
  }

  @Test
  void namesThatDifferCountAsNumbersDo() throws IOException {
    List<Float> scores =
        scores(
            Stream.of("Girona", "Almería")
                .map("The dog is in Girona . ||| Der Hund ist in %s .\n"::formatted)
                .collect(Collectors.joining()),
            "--model",
            MODEL);

    assertThat(scores.get(0)).isGreaterThan(0.8f);
    assertThat(scores.get(1)).isLessThan(0.5f);
  }

  @Test
  void anOrderThatTheCorpusLacksIsNoFault() throws IOException {
    List<Float> scores =
        scores(
            Stream.of("den alten Hund gesehen", "das neue Auto gekauft")
                .map("I have seen the old dog . ||| Ich habe %s .\n"::formatted)
                .collect(Collectors.joining()),
            "--model",
            MODEL);

    assertThat(scores.get(0)).isGreaterThan(0.7f);
    assertThat(scores.get(1)).isLessThan(0.1f);
  }

  @Test
  void aFilterSaysWhyPairsWentAndWhatItCannotJudge() throws IOException {
    Path input =
        file(
            "in",
            """
            The dog is old . ||| Der Hund ist alt .
            The dog is old . ||| The dog is old .
            We have 2 books . ||| Wir haben 71 Bücher .
            Quit ||| Beenden
            Paste ||| Einfügen
            """);

    assertThat(Run.weft("filter", "--model", MODEL, "-i", input).err())
        .contains(
            "1 went as the target is a copy",
            "1 went as their numbers differ",
            "2 went as they are too short",
            "warning: 2 pairs went for lack of evidence");
  }

  @Test
  void aGlossaryHasNoTagAndNoCopy() throws IOException {
    String rows =
        "The <strong>dog</strong> is old {user_name}\tDer <strong>Hund</strong> ist alt {user_name}\nThe warm kitchen is here\tThe warm kitchen is here\n";

    Run run =
        Run.weft("export", "glossary", "--model", MODEL, "-i", file("in.tsv", rows.repeat(2)));

    assertThat(run.out()).contains("Hund").doesNotContain("strong", "kitchen", "user");
  }
}
