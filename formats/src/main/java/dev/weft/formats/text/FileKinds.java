package dev.weft.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.mime.MimeTypeException;
import org.apache.tika.mime.MimeTypes;

/** Tells a file that is no text by its first bytes, and names it. */
public final class FileKinds {
  private static final Pattern SIGNED =
      Pattern.compile(
          "%PDF-\\d|\\{\\\\rtf\\d|WEFTMODL|SQLite format 3\\x00|PK\\x03\\x04|PAR1\\x15");
  private static final Map<String, String> OWN_NAMES =
      Map.of(
          "WEFTMODL", "a Weft model, whose folder goes to --model",
          "ARROW1", "an Arrow file",
          "\u00ff\u00ff\u00ff\u00ff", "an Arrow stream",
          "Obj\u0001", "an Avro file",
          "\u0093NUMPY", "a NumPy array",
          "\u00de\u0012\u0004\u0095", "a compiled gettext catalog (MO)",
          "SQLite format 3", "an SQLite database",
          "PAR1", "a Parquet file",
          "\u00d0\u00cf\u0011\u00e0", "an old or encrypted Microsoft Office file");

  private FileKinds() {}

  /** Whether a file starts with these bytes, given as ISO 8859-1. */
  public static boolean hasAt(int offset, String signature, byte[] head) {
    return new String(head, ISO_8859_1).startsWith(signature, offset);
  }

  /** Throws an error that says what the file is, unless it is text. */
  public static void requireText(InputFile file, Charset encoding) throws IOException {
    Optional<String> kind = unlessText(file, encoding);
    if (kind.isPresent()) {
      throw new IOException(
          file.name() + ": is " + kind.get() + ", and not text in a format that Weft reads here");
    }
  }

  /** What a file is, if it is no text. */
  public static Optional<String> unlessText(InputFile file, Charset encoding) throws IOException {
    return isBinary(file.head(), encoding) ? Optional.of(nameOf(file)) : Optional.empty();
  }

  private static boolean isBinary(byte[] head, Charset encoding) {
    if (SIGNED.matcher(new String(head, ISO_8859_1)).lookingAt()) {
      return true;
    }
    String text = new String(head, encoding);
    long controls = text.chars().filter(c -> c < ' ' && "\t\n\r\f\033".indexOf(c) < 0).count();
    boolean isUndecodable = text.chars().filter(c -> c == 0xFFFD).count() > 1;
    return controls >= 4 && (isUndecodable ? 40 : 5) * controls >= text.length();
  }

  private static String nameOf(InputFile file) throws IOException {
    for (Map.Entry<String, String> kind : OWN_NAMES.entrySet()) {
      if (hasAt(0, kind.getKey(), file.head())) {
        return kind.getValue();
      }
    }
    MimeTypes types = MimeTypes.getDefaultMimeTypes();
    Metadata name = new Metadata();
    // The name tells apart the kinds that start alike.
    name.set(TikaCoreProperties.RESOURCE_NAME_KEY, file.name().replaceFirst("^.*\\.", "file."));
    String type = types.detect(new ByteArrayInputStream(file.head()), name).toString();
    if (type.equals(MimeTypes.OCTET_STREAM) || type.startsWith("text/")) {
      return "a binary file";
    }
    try {
      String description = types.forName(type).getDescription();
      return "a file of the type " + type + (description.isEmpty() ? "" : " (" + description + ")");
    } catch (MimeTypeException e) {
      return "a binary file";
    }
  }
}
