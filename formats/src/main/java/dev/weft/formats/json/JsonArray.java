package dev.weft.formats.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.formats.rows.Edits;
import dev.weft.formats.rows.PairFormat;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.LimitedReader;
import dev.weft.formats.text.Lines;
import dev.weft.formats.text.TextDecoder;
import dev.weft.schemas.json.JsonFaults;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One JSON array of pairs, each an object or an array of two strings. */
public final class JsonArray implements PairReader {
  public static final PairFormat FORMAT =
      new PairFormat() {
        @Override
        public boolean fits(Clues file) {
          return file.start()
                  .matches("(?s)\\[\\s*(\\{\\s*\"[^\"]*\"\\s*:|\\[\\s*\"[^\"]*\"\\s*,\\s*\").*")
              || (file.name().endsWith(".json") && file.start().startsWith("["));
        }

        @Override
        public PairReader open(InputFile file, Request request) throws IOException {
          return new JsonArray(file, request);
        }

        /** Each element gets a line. */
        @Override
        public void rewrite(InputFile file, Request request, Edits edits, OutputStream out)
            throws IOException {
          try (JsonArray rows = new JsonArray(file, request)) {
            rows.keepsElements = true;
            rows.objects
                .json
                .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .configure(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES, false);
            out.write('[');
            String before = "\n";
            for (Row row; (row = rows.next()) != null; ) {
              Edits.Edit edit = edits.next();
              if (edits.keeps(List.of(edit))) {
                String json =
                    edit.target() == null
                        ? rows.last
                        : JsonTargets.replaced(
                            rows.last,
                            rows.objects.targetField(),
                            row.pair().target(),
                            edit.target());
                out.write((before + json).getBytes(UTF_8));
                before = ",\n";
              }
            }
            out.write("\n]\n".getBytes(UTF_8));
          }
        }

        @Override
        public boolean statesLanguages() {
          return true;
        }

        @Override
        public boolean hasARowOnEachLine() {
          return false;
        }
      };

  private final String name;
  private final TextDecoder text;
  private final LimitedReader characters;
  private final ObjectRows objects;
  private final JsonParser parser;
  private long count;
  private boolean keepsElements;
  private String last = "";

  private JsonArray(InputFile file, PairFormat.Request request) throws IOException {
    name = file.name();
    text = new TextDecoder(file, request.encoding());
    characters = new LimitedReader(text);
    objects = new ObjectRows(name, request, true);
    parser = objects.json.createParser(characters);
  }

  @Override
  public @Nullable Row next() throws IOException {
    characters.nextPiece();
    try {
      while (parser.nextToken() != null) {
        boolean isOuter =
            parser.currentToken() == JsonToken.START_ARRAY
                ? parser.getParsingContext().getParent().inRoot()
                : parser.currentToken() == JsonToken.END_ARRAY;
        if (!isOuter) {
          return element();
        }
      }
      return null;
    } catch (JsonProcessingException e) {
      throw error(JsonFaults.describe(e));
    } catch (LimitedReader.TooLongException e) {
      throw error(
          String.format(
              Locale.ROOT,
              "a pair is longer than the limit of %,d characters a side",
              Lines.MAX_CHARS));
    } catch (CharacterCodingException e) {
      throw error(
          "bytes that are not " + text.charset() + "; name the file's encoding with --encoding");
    }
  }

  private Row element() throws IOException {
    long line = parser.currentTokenLocation().getLineNr();
    JsonNode element = parser.readValueAsTree();
    count++;
    last = keepsElements ? String.valueOf(element) : "";
    if (element instanceof ObjectNode object) {
      object.putIfAbsent("id", object.numberNode(count));
      return objects.row(object, line);
    }
    boolean isPair =
        element instanceof ArrayNode
            && element.size() == 2
            && element.get(0).isTextual()
            && element.get(1).isTextual();
    return (isPair
            ? Row.of(name, line, element.get(0).asText(), element.get(1).asText())
            : Row.of(name, line, String.valueOf(element), "")
                .unusable("element " + count + " is neither an object nor two strings"))
        .named(Long.toString(count));
  }

  private IOException error(String message) {
    return new IOException(name + ":" + parser.currentLocation().getLineNr() + ": " + message);
  }

  @Override
  public Layout layout() {
    return new Layout(text.charset(), objects.texts());
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }
}
