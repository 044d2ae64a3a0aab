package dev.weft.formats.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.alignment.pipeline.Alignment;
import dev.weft.alignment.pipeline.ByPosition;
import dev.weft.alignment.transfer.Label;
import dev.weft.alignment.transfer.Labels;
import dev.weft.avro.AlignedPair;
import dev.weft.formats.rows.Row;
import dev.weft.schemas.JsonRecords;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The target of a row with the source's labels on it.
 *
 * @param text as it is to be written
 * @param warnings without the row's place
 */
public record Delivery(String text, List<Label> placed, List<String> warnings) {
  private static final String BY_POSITION = "; its labels are placed by position alone";

  /** For a row that is aligned. */
  public static Delivery of(Row row, Alignment result) {
    return of(
        row,
        result.labels(),
        result.abstained().contains(ByPosition.ABSTAINED)
            ? List.of("the pair is too large for so many labels" + BY_POSITION)
            : List.of());
  }

  /** For a row that is not. Its labels are not lost for that. */
  public static Delivery unaligned(Row row, String why) {
    Labels labels = row.cargo().labels();
    if (row.problem() != null) {
      return new Delivery(row.cargo().deliver(List.of()), List.of(), List.of(why));
    }
    boolean isAGuess =
        !labels.all().isEmpty() && !(row.pair().source() + row.pair().target()).isBlank();
    return of(
        row,
        ByPosition.place(row.pair().source(), row.pair().target(), labels),
        isAGuess ? List.of(why + BY_POSITION) : List.of());
  }

  private static Delivery of(Row row, List<Label> placed, List<String> warnings) {
    return new Delivery(
        row.cargo().deliver(placed),
        placed,
        Stream.concat(warnings.stream(), row.cargo().warnings(placed).stream()).toList());
  }

  /** The JSON of a result, with two more fields. */
  public byte[] toJson(AlignedPair result) {
    byte[] record = JsonRecords.write(result);
    ObjectNode more = JsonNodeFactory.instance.objectNode().put("tagged", text);
    warnings.forEach(more.putArray("warnings")::add);
    byte[] rest = more.toString().getBytes(UTF_8);
    byte[] both = Arrays.copyOf(record, record.length - 1 + rest.length);
    System.arraycopy(rest, 0, both, record.length - 1, rest.length);
    both[record.length - 1] = ',';
    return both;
  }
}
