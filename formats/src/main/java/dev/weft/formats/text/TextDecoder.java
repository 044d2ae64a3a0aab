package dev.weft.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a file to characters, by its byte-order mark if it has one, and never guesses otherwise.
 */
public final class TextDecoder implements Closeable {
  private static final int BUFFER = 1 << 16;

  private final InputFile file;
  private final BufferedInputStream in;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).limit(0);
  private boolean ended;
  private int badBytes;

  /** The decoded characters that are not yet used. */
  public final CharBuffer chars = CharBuffer.allocate(BUFFER).limit(0);

  /** Refuses a file that is no text. */
  public TextDecoder(InputFile file, @Nullable Charset given) throws IOException {
    this.file = file;
    boolean isShort = file.head().length < 4;
    try {
      in = file.open();
      decoder =
          detect(isShort ? InputFile.peek(in) : HexFormat.of().formatHex(file.head(), 0, 4), given)
              .newDecoder();
    } catch (IOException e) {
      throw file.unreadable(e);
    }
    try {
      FileKinds.requireText(file, decoder.charset());
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** By the first four bytes, in hex. */
  public static Charset detect(String start, @Nullable Charset given) {
    if (start.startsWith("efbbbf")) {
      return UTF_8;
    }
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Charset.forName("UTF-32");
    }
    if (start.startsWith("fffe") || start.startsWith("feff")) {
      return StandardCharsets.UTF_16;
    }
    if (given != null) {
      return given;
    }
    // Text has no NUL, so one in every second byte is UTF-16 without its mark.
    if (start.matches("((?!00)..00){2}")) {
      return StandardCharsets.UTF_16LE;
    }
    return start.matches("(00(?!00)..){2}") ? StandardCharsets.UTF_16BE : UTF_8;
  }

  public Charset charset() {
    return decoder.charset();
  }

  /**
   * Refills {@link #chars}, which must be used up; false at the end.
   *
   * @throws CharacterCodingException on reaching bytes that the charset lacks; they are skipped
   */
  public boolean fill() throws IOException {
    chars.clear();
    try {
      while (chars.position() == 0) {
        if (badBytes > 0) {
          bytes.position(bytes.position() + badBytes);
          badBytes = 0;
          throw new CharacterCodingException();
        }
        CoderResult result = decoder.decode(bytes, chars, ended);
        badBytes = result.isError() ? result.length() : 0;
        if (result.isUnderflow() && chars.position() == 0) {
          if (ended) {
            return false;
          }
          read();
        }
      }
      return true;
    } finally {
      chars.flip();
    }
  }

  private void read() throws IOException {
    bytes.compact();
    int count;
    try {
      count = in.read(bytes.array(), bytes.position(), bytes.remaining());
    } catch (IOException e) {
      throw file.unreadable(e);
    }
    ended = count < 0;
    bytes.position(bytes.position() + Math.max(0, count)).flip();
  }

  /** Whether nothing is ready to be read. */
  public boolean isDrained() throws IOException {
    return !chars.hasRemaining() && !bytes.hasRemaining() && in.available() == 0;
  }

  /** The same, but for white space. */
  public boolean hasOnlySpace() throws IOException {
    return chars.chars().allMatch(Character::isWhitespace)
        && !bytes.hasRemaining()
        && in.available() == 0;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
