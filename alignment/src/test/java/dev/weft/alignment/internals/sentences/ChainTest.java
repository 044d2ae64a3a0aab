package dev.weft.alignment.internals.sentences;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ChainTest {
  private static double bruteForce(List<Bead> beads, int source, int target) {
    return beads.stream()
        .filter(bead -> bead.source() >= source && bead.target() >= target)
        .mapToDouble(
            bead ->
                bead.probability()
                    + bruteForce(beads, bead.end(Bead.SOURCE), bead.end(Bead.TARGET)))
        .reduce(0, Math::max);
  }

  @Test
  void findsTheChainThatBruteForceDoes() {
    Random random = new Random(1);
    for (int n = 0; n < 300; n++) {
      List<Bead> beads =
          Stream.generate(
                  () ->
                      new Bead(
                          random.nextInt(9),
                          1 + random.nextInt(3),
                          random.nextInt(9),
                          1 + random.nextInt(3),
                          random.nextFloat() - 0.2f))
              .limit(14)
              .toList();
      List<Bead> chain = Chain.best(beads, Bead::probability);

      assertThat(chain.stream().mapToDouble(Bead::probability).sum())
          .isCloseTo(bruteForce(beads, 0, 0), within(1e-6));
      for (int k = 1; k < chain.size(); k++) {
        assertThat(chain.get(k).source()).isGreaterThanOrEqualTo(chain.get(k - 1).end(Bead.SOURCE));
        assertThat(chain.get(k).target()).isGreaterThanOrEqualTo(chain.get(k - 1).end(Bead.TARGET));
      }
    }
  }
}
