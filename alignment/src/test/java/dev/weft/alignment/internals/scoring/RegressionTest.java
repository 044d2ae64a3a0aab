package dev.weft.alignment.internals.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weft.alignment.internals.groundwork.counts.Logistic;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RegressionTest {
  @Test
  void findsTheWeightsThatMadeTheData() {
    Random random = new Random(1);
    List<Regression.Example> examples = new ArrayList<>();
    for (int n = 0; n < 5000; n++) {
      float[] x = {1, (float) random.nextGaussian(), (float) random.nextGaussian()};
      examples.add(
          new Regression.Example(x, 1, random.nextFloat() < Logistic.sigmoid(2 * x[1] - x[2])));
    }

    assertThat(Regression.fit(examples)).containsExactly(new float[] {0, 2, -1}, within(0.15f));
  }
}
