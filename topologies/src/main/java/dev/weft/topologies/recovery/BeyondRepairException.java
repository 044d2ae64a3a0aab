package dev.weft.topologies.recovery;

import java.io.IOException;

/** A fault that only a new process can get past. */
public final class BeyondRepairException extends IOException {
  private static final long serialVersionUID = 1;

  public BeyondRepairException(String message) {
    super(message);
  }
}
