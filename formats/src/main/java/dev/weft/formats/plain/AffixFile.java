package dev.weft.formats.plain;

import dev.weft.alignment.options.AffixList;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a list of affixes: {@code un-} is a prefix, {@code -ing} a suffix, and {@code #} starts a
 * comment.
 */
public final class AffixFile {
  private AffixFile() {}

  public static AffixList read(InputFile file, @Nullable Charset encoding) throws IOException {
    List<String> prefixes = new ArrayList<>();
    List<String> suffixes = new ArrayList<>();
    try (Lines lines = new Lines(file, encoding)) {
      for (String line; (line = lines.next()) != null; ) {
        String affix = line.replaceFirst("#.*", "").strip();
        if (affix.matches("[^\\s-]+-")) {
          prefixes.add(affix.substring(0, affix.length() - 1));
        } else if (affix.matches("-[^\\s-]+")) {
          suffixes.add(affix.substring(1));
        } else if (!affix.isEmpty()) {
          throw lines.error(
              "\"" + affix + "\" is not an affix; write a prefix as un- and a suffix as -ing");
        }
      }
    }
    return new AffixList(prefixes, suffixes);
  }
}
