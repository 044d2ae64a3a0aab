package dev.weft.formats.documents;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.avro.DocumentPair;
import dev.weft.formats.rows.PairFormat;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lines with tabs between their columns, of which two are documents in base64. Unless they are
 * named, they are the first two such. The other short columns become metadata.
 */
final class BitextorRows implements DocumentReader {
  /** A longer column is one more document, such as a machine translation. */
  private static final int MAX_METADATA = 2000;

  /** A shorter column can be base64 by chance. */
  private static final int MIN_CHARS = 12;

  private final Lines lines;
  private List<Integer> columns;

  BitextorRows(InputFile file, PairFormat.Request request) throws IOException {
    if (!request.columns().stream().allMatch(column -> column.matches("[1-9]\\d{0,5}"))) {
      throw new IOException(file.name() + ": has no header, so --columns takes numbers from 1");
    }
    columns = request.columns().stream().map(column -> Integer.parseInt(column) - 1).toList();
    lines = new Lines(file, request.encoding(), ObjectDocuments.MAX_LINE);
  }

  @Override
  public @Nullable DocumentRow next() throws IOException {
    String line = lines.nextEvenIfDamaged();
    if (line == null) {
      return null;
    }
    String id = String.valueOf(lines.number());
    String place = lines.name() + ":" + id;
    if (lines.problem() != null) {
      return DocumentRow.unusable(place, id, place + ": " + lines.problem());
    }
    String[] cells = line.split("\t", -1);
    List<Integer> chosen =
        !columns.isEmpty()
            ? columns
            : IntStream.range(0, cells.length)
                .filter(k -> cells[k].length() >= MIN_CHARS && decode(cells[k]).isPresent())
                .limit(2)
                .boxed()
                .toList();
    List<String> texts =
        chosen.stream()
            .filter(k -> k < cells.length)
            .flatMap(k -> decode(cells[k]).stream())
            .toList();
    if (texts.size() < 2) {
      return DocumentRow.unusable(
          place,
          id,
          place
              + ": expected a JSON object, or two columns of UTF-8 in base64; give two documents with -s and -t");
    }
    columns = chosen;
    Map<String, String> metadata = new TreeMap<>();
    IntStream.range(0, cells.length)
        .filter(k -> !chosen.contains(k) && cells[k].length() <= MAX_METADATA)
        .forEach(k -> metadata.put("column" + (k + 1), cells[k]));
    DocumentPair record = DocumentRow.blank(id);
    record.setSource(texts.get(0));
    record.setTarget(texts.get(1));
    record.setMetadata(metadata);
    return DocumentRow.of(place, record);
  }

  private static Optional<String> decode(String cell) {
    try {
      return Optional.of(
          UTF_8
              .newDecoder()
              .decode(ByteBuffer.wrap(Base64.getDecoder().decode(cell.strip())))
              .toString());
    } catch (IllegalArgumentException | CharacterCodingException e) {
      return Optional.empty();
    }
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
