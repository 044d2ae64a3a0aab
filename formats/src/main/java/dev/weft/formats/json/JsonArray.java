package dev.weft.formats.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.formats.rows.PairFormat;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.LimitedReader;
import dev.weft.formats.text.Lines;
import dev.weft.formats.text.TextDecoder;
import dev.weft.schemas.json.JsonFaults;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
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
