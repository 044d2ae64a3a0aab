package dev.weft.topologies.retraining;

/** The files of the sample are not as they were written. */
final class DamagedSampleException extends RuntimeException {
  private static final long serialVersionUID = 1;

  DamagedSampleException(String message) {
    super(message);
  }
}
