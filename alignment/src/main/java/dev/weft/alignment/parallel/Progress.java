package dev.weft.alignment.parallel;

/** Hears how far a long job has come. It may be called from several threads at once. */
public interface Progress {
  /** Ignores everything. */
  Progress SILENT = new Progress() {};

  /** A step begins, with this many units of work, or 0 if that is unknown. */
  default void begin(String step, long total) {}

  /** More units of the current step are done. */
  default void advance(long units) {}

  /** Something that the user should be told. */
  default void note(String message) {}
}
