package dev.weft.alignment.encoders;

import java.io.IOException;
import java.io.UncheckedIOException;

/** A model names an encoder that this process cannot get or run. The model itself is sound. */
public final class MissingEncoderException extends UncheckedIOException {
  private static final long serialVersionUID = 1;

  public MissingEncoderException(EncoderId id, IOException cause) {
    this(
        new IOException(
            "the encoder "
                + id
                + " is missing: "
                + (cause.getClass() == IOException.class ? cause.getMessage() : cause),
            cause));
  }

  private MissingEncoderException(IOException described) {
    super(described.getMessage(), described);
  }
}
