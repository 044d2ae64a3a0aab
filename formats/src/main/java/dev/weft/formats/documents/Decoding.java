package dev.weft.formats.documents;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import dev.weft.formats.text.TextDecoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a whole document. Two documents often differ in their encoding, so one that is given or
 * declared holds only for bytes that are not UTF-8.
 */
final class Decoding {
  private static final int DECLARED_WITHIN = 2048;
  private static final Pattern DECLARED =
      Pattern.compile(
          "(?i)<(?:meta[^>]+charset|\\?xml[^>]+encoding)\\s*=\\s*[\"']?([a-z0-9][\\w.:-]*)");

  private Decoding() {}

  /** UTF-16 or UTF-32 if the first bytes show that, or else the given one, or else UTF-8. */
  static Charset ofStart(byte[] bytes, @Nullable Charset given) {
    Charset shown =
        TextDecoder.detect(HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length)), null);
    return shown.equals(UTF_8) && given != null ? given : shown;
  }

  static String of(byte[] bytes, String name, @Nullable Charset given) throws IOException {
    // Text in UTF-16 or ISO 2022 can pass for UTF-8.
    boolean decides = given != null && given.name().matches("UTF-(16|32).*|ISO-2022.*");
    Charset first = ofStart(bytes, decides ? given : null);
    Optional<Charset> second = declared(bytes).or(() -> Optional.ofNullable(given));
    String text =
        decode(bytes, first).or(() -> second.flatMap(other -> decode(bytes, other))).orElse(null);
    text = text == null && given != null ? decode(bytes, given).orElse(null) : text;
    if (text == null) {
      CharsetMatch guess = new CharsetDetector().setText(bytes).detect();
      throw new IOException(
          "%s: has bytes that are not %s; name its encoding with --encoding%s"
              .formatted(
                  name,
                  second.orElse(first),
                  guess == null ? "" : " (it may be " + guess.getName() + ")"));
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** As in a browser, Latin-1 means Windows-1252, and GB2312 its superset. */
  private static Optional<Charset> declared(byte[] bytes) {
    Matcher name =
        DECLARED.matcher(new String(bytes, 0, Math.min(bytes.length, DECLARED_WITHIN), ISO_8859_1));
    return name.find() && Charset.isSupported(name.group(1))
        ? Optional.of(Charset.forName(name.group(1)))
            .map(
                charset ->
                    switch (charset.name()) {
                      case "ISO-8859-1", "US-ASCII" -> Charset.forName("windows-1252");
                      case "GB2312", "GBK" -> Charset.forName("GB18030");
                      case "UTF-16", "UTF-16LE", "UTF-16BE" -> UTF_8;
                      default -> charset;
                    })
        : Optional.empty();
  }

  private static Optional<String> decode(byte[] bytes, Charset charset) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }
}
