package dev.weft.formats.eflomal;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Languages;
import dev.weft.formats.InputFormat;
import dev.weft.formats.corpus.PairInput;
import dev.weft.formats.plain.ParallelFiles;
import dev.weft.formats.plain.SeparatedLines;
import dev.weft.formats.rows.LineRows;
import dev.weft.formats.rows.MappedRows;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.AllSpaces;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Pairs as eflomal reads them: one for each line, with no header, and split as by Python's {@code
 * str.split}. A row's texts have single spaces between those tokens.
 */
public final class EflomalRows {
  private EflomalRows() {}

  /** Two parallel files, or one with {@code |||} between the sides. */
  public static PairInput.Text of(List<InputFile> files) {
    return new PairInput.Text(files, InputFormat.PAIRS, List.of()).through(EflomalRows::open);
  }

  private static PairReader open(PairInput.Text text, @Nullable Charset encoding, Languages unused)
      throws IOException {
    Lines first = new Lines(text.first(), encoding);
    if (text.files().size() == 1) {
      return new Joint(first);
    }
    return new MappedRows(
        new ParallelFiles(first, new Lines(text.files().get(1), encoding), null),
        row ->
            row.with(
                Pair.of(
                    AllSpaces.plain(row.pair().source()), AllSpaces.plain(row.pair().target()))));
  }

  private static final class Joint extends LineRows {
    Joint(Lines lines) {
      super(lines);
    }

    @Override
    public @Nullable Row next() throws IOException {
      String line = lines.nextEvenIfDamaged();
      if (line == null) {
        return null;
      }
      List<String> sides = SeparatedLines.fields(AllSpaces.plain(line));
      if (lines.problem() != null) {
        return Row.unusable(lines, line, lines.problem());
      }
      return sides.size() == 2
          ? Row.of(lines, sides.get(0), sides.get(1))
          : Row.unusable(lines, line, "the line needs one \" ||| \" between the two sides");
    }
  }
}
