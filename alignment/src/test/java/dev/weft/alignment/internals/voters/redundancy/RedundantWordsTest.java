package dev.weft.alignment.internals.voters.redundancy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.Toy;
import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.counts.LinkTable;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.text.WordLattice;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RedundantWordsTest {
  /** "a" is unlinked 8 times in 16, and goes with "ek" 6 times; "to" has four even translations. */
  private final Corpus corpus =
      Toy.corpus(
          IntStream.range(0, 16)
              .mapToObj(
                  n ->
                      "a to n%d ||| %s p%d m%d"
                          .formatted(n, n < 6 ? "ek" : n < 8 ? "x" + n : "none", n % 4, n))
              .toArray(String[]::new));

  private final List<Candidate> candidates =
      Candidate.of(
          LinkTable.of(
              corpus,
              n ->
                  Links.parse(
                      corpus.target().sentence(n).word(0).form().equals("none")
                          ? "1-1 2-2"
                          : "0-0 1-1 2-2"),
              Workers.SERIAL));

  private final RedundantWords words =
      RedundantWords.choose(candidates, new Redundancy(List.of(0f, 1f, 0f, 0f), 1))
          .countedIn(corpus);

  @Test
  void scalesEachFeatureOverTheCandidates() {
    assertThat(candidates)
        .extracting(Candidate::features)
        .containsExactly(List.of(0f, 1f, 0f, 1f), List.of(1f, 0f, 1f, 0f));
  }

  @Test
  void removesAWordUnlessTheTargetHasOneOfItsConstraints() {
    Sentence source = Toy.sentence(corpus.source(), "to a n1");
    assertThat(words.kept(source, Toy.sentence(corpus.target(), "p1 m1"))).containsExactly(0, 2);
    assertThat(words.kept(source, Toy.sentence(corpus.target(), "p1 ek m1")))
        .containsExactly(0, 1, 2);
  }

  @Test
  void scoresTheLatticePathsByHowOftenTheWordWasRemoved() {
    WordLattice lattice =
        WordLattice.withOptionalWords(
            List.of("a", "to"),
            token -> words.removedShare(corpus.source().lexicon().lookUp(token)));
    assertThat(lattice.nodes())
        .containsExactly(
            List.of(
                new WordLattice.Arc("a", 6 / 16.0, 1), new WordLattice.Arc("*EPS*", 10 / 16.0, 1)),
            List.of(new WordLattice.Arc("to", 1, 1)));
  }
}
