package dev.weft.alignment.voters;

import java.util.List;

/** A voter of a {@link VoterProvider}, ready for work. Several threads may call it at once. */
public interface BatchVoter extends AutoCloseable {
  /**
   * Answers each question, of which there are up to 256. An answer must depend on its own question
   * and on what the voter has learnt, and on nothing else. If this throws, each pair is tried
   * alone, and one that fails again is rejected.
   */
  void vote(List<Question> batch);

  /** Lets go of what it holds. */
  @Override
  default void close() {}
}
