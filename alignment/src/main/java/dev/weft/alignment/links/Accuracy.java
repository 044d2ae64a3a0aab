package dev.weft.alignment.links;

/**
 * Link counts against a reference, and the measures of Och and Ney (2003), each in 0..1.
 *
 * @param found links given
 * @param sure sure links in the reference
 * @param foundSure links given that are sure
 * @param foundPossible links given that are sure or possible
 */
public record Accuracy(long found, long sure, long foundSure, long foundPossible) {
  /** The counts of no pairs. */
  public static final Accuracy ZERO = new Accuracy(0, 0, 0, 0);

  /** These counts with one more pair. */
  public Accuracy plus(Links links, GoldLinks gold) {
    return new Accuracy(
        found + links.size(),
        sure + gold.sure().size(),
        foundSure + links.intersect(gold.sure()).size(),
        foundPossible + links.intersect(gold.possible()).size());
  }

  /** The share of the links given that are possible. */
  public double precision() {
    return ratio(foundPossible, found);
  }

  /** The share of the sure links that were given. */
  public double recall() {
    return ratio(foundSure, sure);
  }

  /** The harmonic mean of precision and recall. */
  public double f1() {
    double sum = precision() + recall();
    return sum == 0 ? 0 : 2 * precision() * recall() / sum;
  }

  /** The alignment error rate. */
  public double aer() {
    return found + sure == 0 ? 0 : 1 - ratio(foundSure + foundPossible, found + sure);
  }

  private static double ratio(long part, long whole) {
    return whole == 0 ? 0 : (double) part / whole;
  }
}
