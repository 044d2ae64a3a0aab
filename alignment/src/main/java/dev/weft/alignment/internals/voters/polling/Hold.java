package dev.weft.alignment.internals.voters.polling;

/** Keeps what some voters need beyond the heap. Closing it twice is as closing it once. */
public interface Hold extends AutoCloseable {
  Hold NONE = () -> {};

  @Override
  void close();
}
