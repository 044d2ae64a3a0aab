package dev.weft.alignment.internals.groundwork.vectors;

/**
 * The innermost loops of aligning. Each gives the same bits in every implementation: a lane does
 * what one turn of {@link PlainLoops} does, nothing is summed across lanes, and no multiplication
 * is fused with an addition.
 *
 * <p>A loop may run on to the next multiple of {@link #LANES}. So arrays need that much slack, and
 * what lies just past the end of an output is undefined.
 */
public interface Loops {
  /** The most floats in a vector. */
  int LANES = 16;

  /** The room that a loop of this length needs. */
  static int padded(int length) {
    return (length + LANES - 1) & -LANES;
  }

  /** The floats of a {@link #window}, and the place in them of a jump of width 0. */
  int WINDOW = 3 * LANES;

  int CENTRE = LANES + 7;

  /**
   * The products of two rows of {@code LANES + 1} floats, with the first and the last repeated to
   * fill a window.
   */
  void window(float[] out, int at, float[] some, int one, float[] others, int other);

  /** {@code out[at + k] = k < split ? first * firsts[k] : second * seconds[k]}. */
  void either(
      float[] out,
      int at,
      int length,
      int split,
      float first,
      float[] firsts,
      float second,
      float[] seconds);

  /** {@code out[at + k] = in[from + k] * factor * weights[k]}, for {@link #LANES} floats. */
  void band(float[] out, int at, float[] in, int from, float factor, float[] weights);

  /** {@code out[at + k] = in[from + k] * in[from + k] * factor}. */
  void squares(float[] out, int at, int length, float[] in, int from, float factor);

  /**
   * For each word k, the bit-parallel recurrence of Hyyrö (2004) over some letters, where {@code
   * table[letter * stride + k]} has a letter's positions in that word. Each zero bit of {@code
   * out[k]} is a letter of the longest common subsequence.
   */
  void subsequences(int[] out, int length, byte[] letters, int[] table, int stride);

  /** {@code out[k] = sqrt(max(0, out[k]) + smoothing)}. */
  void roots(float[] out, int length, float smoothing);

  /** {@code out[at + k] += in[from + k] * factor * weights[k]}. */
  void addWeighted(
      float[] out, int at, int length, float[] in, int from, float factor, float[] weights);

  /**
   * Adds a vector times a matrix to a row of {@link #LANES} floats. The number of inputs is even,
   * and the matrix has a row of that width for each, starting at {@code from}.
   */
  void addProduct(
      float[] out, int at, float[] inputs, int first, int count, float[] matrix, int from);

  /** {@code out[at + k] = some[one + k] + others[other + k]}, for {@link #LANES} floats. */
  void add(float[] out, int at, float[] some, int one, float[] others, int other);

  /**
   * Lists the places of the values above a floor that is not negative, and returns their number. It
   * needs no slack.
   */
  int above(float[] values, int length, float floor, int[] places);

  /**
   * The same for {@code some[k] * scale + others[k] * scale}, listed from {@code places[at]} on. It
   * needs slack.
   */
  int sumsAbove(
      float[] some, float[] others, int length, float scale, float floor, int[] places, int at);

  /** The highest of some values that are not negative. */
  float highest(float[] values, int from, int length);

  /** One step of the forward algorithm. */
  void spread(Step step);

  /**
   * For each place k: the sum over the states of {@code masses[s] * (moves[LANES + positions[s] *
   * stride + k] * byWidth[centre + k + 1 - positions[s]])}, with that width kept within the window,
   * times the emission of k; or 0 if that emission is not above the floor.
   */
  final class Step {
    public int places;
    public int stride;
    public float[] moves = new float[0];
    public float[] byWidth = new float[0];
    public int centre;

    /** The states are those from {@link #first} up to {@link #end}. */
    public int[] positions = new int[0];

    public float[] masses = new float[0];
    public int first;
    public int end;

    /** Those of this step start at {@link #row}. */
    public float[] emissions = new float[0];

    public int row;
    public float floor;

    /** The result for place k is at k + 1. */
    public float[] arriving = new float[0];
  }
}
