package dev.weft.alignment.internals.groundwork.binary;

/** Moves a stretch of an array to or from a buffer. */
interface Copy {
  void run(int at, int count);
}
