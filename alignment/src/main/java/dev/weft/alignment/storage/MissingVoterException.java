package dev.weft.alignment.storage;

import java.io.IOException;

/** A model has a voter from a jar that is not on the class path. */
public final class MissingVoterException extends IOException {
  private static final long serialVersionUID = 1;

  /** The message reads on from the name of the model. */
  public MissingVoterException(String voter, String jar) {
    super(
        "needs the voter %s, which is in %s; add that jar to the class path, as WEFT_CLASSPATH does for bin/weft. If it is there, check its path and its META-INF/services"
            .formatted(voter, jar));
  }
}
