package dev.weft.formats.plain;

import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads reference translations. */
public final class References {
  private References() {}

  /**
   * For each sentence, its first references. A file has one a line, or lines of the form {@code
   * source ||| reference ||| reference}.
   */
  public static List<List<String>> read(List<InputFile> files, @Nullable Charset encoding, int most)
      throws IOException {
    List<List<String>> references = new ArrayList<>();
    for (InputFile file : files) {
      List<String> lines = Lines.all(file, encoding);
      if (!references.isEmpty() && lines.size() != references.size()) {
        throw new IOException(
            "%s has %d lines and %s has %d"
                .formatted(files.get(0).name(), references.size(), file.name(), lines.size()));
      }
      for (int n = 0; n < lines.size(); n++) {
        if (n == references.size()) {
          references.add(new ArrayList<>());
        }
        List<String> fields = SeparatedLines.fields(lines.get(n));
        fields.stream()
            .skip(fields.size() > 1 ? 1 : 0)
            .filter(text -> !text.isBlank())
            .limit(most - references.get(n).size())
            .forEach(references.get(n)::add);
      }
    }
    if (references.contains(List.<String>of())) {
      throw new IOException(
          files.get(0).name()
              + ":"
              + (references.indexOf(List.<String>of()) + 1)
              + ": no reference translation");
    }
    return references;
  }
}
