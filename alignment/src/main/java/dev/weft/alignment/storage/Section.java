package dev.weft.alignment.storage;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** One part of a model's file, with a version of its own. */
public record Section(String name, int version, Content content) {
  /** Writes the bytes of a section. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** A section whose bytes are at hand. */
  public interface Stored {
    int version();

    long length();

    InputStream open();

    /** What to throw if the bytes cannot be decoded, for this reason. */
    IOException damaged(String why);
  }
}
