package dev.weft.formats.grammars;

import dev.weft.alignment.text.Tokenizer;
import dev.weft.alignment.translation.NGrams;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a language model in the ARPA format. */
public final class ArpaFile {
  private static final Pattern SECTION = Pattern.compile("\\\\([1-9])-grams:");
  private static final float LN_10 = 2.302585f;

  private ArpaFile() {}

  public static NGrams read(InputFile file, @Nullable Charset encoding, Consumer<String> warning)
      throws IOException {
    NGrams model = new NGrams();
    try (Lines lines = new Lines(file, encoding)) {
      int order = 0;
      for (String line; (line = lines.next()) != null; ) {
        Matcher section = SECTION.matcher(line.strip());
        if (section.matches()) {
          order = Integer.parseInt(section.group(1));
          if (order > NGrams.ORDER) {
            warning.accept(
                file.name() + ": n-grams longer than " + NGrams.ORDER + " words are not used");
            return model;
          }
        } else if (order > 0 && line.strip().equals("\\end\\")) {
          return model;
        } else if (order > 0 && !line.isBlank()) {
          add(Tokenizer.SPACES.split(line).asList(), order, model, lines);
        }
      }
      throw lines.error(
          order == 0
              ? "no \\1-grams: section; is this an ARPA file?"
              : "the file ends before \\end\\");
    }
  }

  private static void add(List<String> fields, int order, NGrams model, Lines lines)
      throws IOException {
    String expected =
        "expected a log probability, " + order + " words and perhaps a back-off weight";
    if (fields.size() != order + 1 && fields.size() != order + 2) {
      throw lines.error(expected);
    }
    try {
      model.add(
          fields.subList(1, order + 1),
          naturalLog(fields.get(0)),
          fields.size() > order + 1 ? naturalLog(fields.get(order + 1)) : 0);
    } catch (NumberFormatException e) {
      throw lines.error(expected);
    }
  }

  /** The format's own stand-in for the logarithm of 0 is -99. */
  private static float naturalLog(String decimalLog) {
    return LN_10 * (decimalLog.equals("-inf") ? -99 : new BigDecimal(decimalLog).floatValue());
  }
}
