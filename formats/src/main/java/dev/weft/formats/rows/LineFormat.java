package dev.weft.formats.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A format whose rows are whole lines, so that it is written again by copying those. */
public abstract class LineFormat implements PairFormat {
  @Override
  public abstract Reader open(InputFile file, Request request) throws IOException;

  @Override
  public final void rewrite(InputFile file, Request request, Edits edits, OutputStream out)
      throws IOException {
    rewrite(List.of(file), request, edits, out);
  }

  /** It writes UTF-8 with LF, and only the header of the first file. */
  @Override
  public final void rewrite(List<InputFile> files, Request request, Edits edits, OutputStream out)
      throws IOException {
    String firstHeader = null;
    for (InputFile file : files) {
      try (Reader rows = open(file, request);
          Lines lines = new Lines(file, request.encoding())) {
        Row row = rows.next();
        // Blank lines before a header stay with it.
        while (row != null && (row.pair().source() + row.pair().target()).isBlank()) {
          edits.next();
          row = rows.next();
        }
        String header = upTo(row, lines);
        if (firstHeader == null) {
          firstHeader = header;
          out.write(header.getBytes(UTF_8));
        } else if (!header.strip().equals(firstHeader.strip()) && !header.isBlank()) {
          throw new IOException(
              file.name() + ": has another header than the first file, so they cannot be joined");
        }
        while (row != null) {
          Edits.Edit edit = edits.next();
          UnaryOperator<String> change =
              edit.target() == null ? same -> same : rows.changing(row, edit.target());
          row = rows.next();
          String record = upTo(row, lines);
          if (edits.keeps(List.of(edit))) {
            out.write(change.apply(record).getBytes(UTF_8));
          }
        }
      }
    }
  }

  private static String upTo(@Nullable Row next, Lines lines) throws IOException {
    StringBuilder text = new StringBuilder();
    for (String line;
        (next == null || lines.number() + 1 < next.line())
            && (line = lines.nextEvenIfDamaged()) != null; ) {
      text.append(line).append('\n');
    }
    return text.toString();
  }

  /** The rows of such a file. */
  public interface Reader extends PairReader {
    /** Gives the lines of the row that was read last another target. */
    UnaryOperator<String> changing(Row row, String target);
  }
}
