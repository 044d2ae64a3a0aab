package dev.weft.alignment.internals.training;

/**
 * What learning may take.
 *
 * @param heapBytes for a piece of the corpus, and the model that it is added to
 * @param modelBytes for the model's file, not counting a grammar
 */
public record Bounds(long heapBytes, long modelBytes) {

  /** The jump tables alone can take a third of this. */
  public static final long MIN_MODEL_BYTES = 16L << 20;

  /** A decoded model takes about three times its file, and an update copies a part of it. */
  private static final int HEAP_PER_MODEL_BYTE = 5;

  /** What a process takes before it has read anything, with room for the collector. */
  private static final long RESTING_BYTES = 32L << 20;

  /** 70% of the heap that is free. */
  public static long usualHeapBytes() {
    return Math.max(1 << 20, (Runtime.getRuntime().maxMemory() - RESTING_BYTES) / 10 * 7);
  }

  /** The heap for the next piece, beside a model of this size. */
  long heapBeside(long bytesOfModel) {
    return Math.max(heapBytes / 4, heapBytes - HEAP_PER_MODEL_BYTE * bytesOfModel);
  }

  /** The size of a model that still leaves room for another piece. */
  long modelBytesBetweenPieces() {
    return Math.min(
        modelBytes,
        Math.max(
            Math.min(MIN_MODEL_BYTES, Runtime.getRuntime().maxMemory() / 16),
            heapBytes * 3 / 4 / HEAP_PER_MODEL_BYTE));
  }
}
