package dev.weft.formats.text;

import java.io.IOException;
import java.io.Reader;

/** The characters of a file for a parser, which must not take too many for one piece. */
public final class LimitedReader extends Reader {
  private final TextDecoder text;
  private boolean started;
  private long taken;

  public LimitedReader(TextDecoder text) {
    this.text = text;
  }

  /** Starts the count anew. */
  public void nextPiece() {
    taken = 0;
  }

  @Override
  public int read(char[] into, int start, int most) throws IOException {
    if (!text.chars.hasRemaining() && !text.fill()) {
      return -1;
    }
    if (!started && text.chars.get(0) == Lines.BYTE_ORDER_MARK) {
      text.chars.get();
    }
    started = true;
    int count = Math.min(most, text.chars.remaining());
    text.chars.get(into, start, count);
    taken += count;
    if (taken > 2L * Lines.MAX_CHARS) {
      throw new TooLongException();
    }
    return count > 0 ? count : read(into, start, most);
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  /** A piece has more than twice {@link Lines#MAX_CHARS}. */
  public static final class TooLongException extends IOException {
    private static final long serialVersionUID = 1;
  }
}
