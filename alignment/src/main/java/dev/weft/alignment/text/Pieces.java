package dev.weft.alignment.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The characters of some tokens without the marks of subwords, and the tokens that each comes from.
 */
final class Pieces {
  /** Stands for a token that hides its characters. */
  static final char HIDDEN = 0;

  private static final Pattern MARKERS = Pattern.compile("@@$|^##(?=.)|</w>$|[▁￭\\s\\p{Z}]");
  private static final Pattern OPAQUE = Pattern.compile("<unk>|<UNK>|\\[UNK]|<0x\\p{XDigit}{2}>");
  private static final Pattern BYTE = Pattern.compile("<0x\\p{XDigit}{2}>");

  /**
   * The bytes that byte-level BPE writes as the characters from U+0100 on; the others stand for
   * themselves.
   */
  private static final int[] MOVED_BYTES =
      IntStream.range(0, 256)
          .filter(b -> b <= ' ' || (b >= 0x7F && b <= 0xA0) || b == 0xAD)
          .toArray();

  final StringBuilder text = new StringBuilder();
  final IntArrayList firsts = new IntArrayList();
  final IntArrayList lasts = new IntArrayList();

  private Pieces() {}

  static Pieces asWritten(List<String> tokens) {
    Pieces pieces = new Pieces();
    IntStream.range(0, tokens.size()).forEach(token -> pieces.add(tokens.get(token), token, token));
    return pieces;
  }

  /** The ways to read them: as written, and with their bytes decoded if they may be such. */
  static List<Pieces> readings(List<String> tokens) {
    List<Pieces> readings = new ArrayList<>(List.of(asWritten(tokens)));
    if (tokens.stream().anyMatch(token -> BYTE.matcher(token).matches())) {
      readings.add(
          0,
          decoded(
              tokens,
              token ->
                  BYTE.matcher(token).matches() ? HexFormat.of().parseHex(token, 3, 5) : null));
    } else if (tokens.stream().allMatch(token -> levelBytes(token) != null)
        && tokens.stream().anyMatch(token -> token.chars().anyMatch(c -> c > 0x7F))) {
      readings.add(decoded(tokens, Pieces::levelBytes));
    }
    return readings;
  }

  private static byte @Nullable [] levelBytes(String token) {
    byte[] bytes = new byte[token.length()];
    for (int at = 0; at < bytes.length; at++) {
      int c = token.charAt(at);
      if (c >= 0x100 + MOVED_BYTES.length) {
        return null;
      }
      bytes[at] = (byte) (c < 0x100 ? c : MOVED_BYTES[c - 0x100]);
    }
    return OPAQUE.matcher(token).matches() ? new byte[] {HIDDEN} : bytes;
  }

  private static Pieces decoded(List<String> tokens, Function<String, byte @Nullable []> bytesOf) {
    Pieces pieces = new Pieces();
    ByteArrayOutputStream character = new ByteArrayOutputStream();
    int first = 0;
    int missing = 0;
    for (int token = 0; token < tokens.size(); token++) {
      byte[] bytes = bytesOf.apply(tokens.get(token).replaceFirst("(?<=.)</w>$", ""));
      if (bytes == null) {
        pieces.add(tokens.get(token), token, token);
        continue;
      }
      for (byte next : bytes) {
        if ((next & 0xC0) != 0x80 || missing == 0) {
          character.reset();
          first = token;
          missing = Math.max(1, Integer.numberOfLeadingZeros(~next << 24));
        }
        character.write(next);
        if (--missing == 0) {
          pieces.add(character.toString(UTF_8), first, token);
        }
      }
    }
    return pieces;
  }

  private void add(String written, int first, int last) {
    String plain = MARKERS.matcher(written).replaceAll("");
    text.append(OPAQUE.matcher(plain).matches() ? String.valueOf(HIDDEN) : WordForm.of(plain));
    while (firsts.size() < text.length()) {
      firsts.add(first);
      lasts.add(last);
    }
  }
}
