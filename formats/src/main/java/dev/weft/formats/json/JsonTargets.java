package dev.weft.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Changes the target in the text of one JSON value, and nothing else. */
final class JsonTargets {
  private static final JsonFactory JSON = new JsonFactory();

  private JsonTargets() {}

  /** It is the string with the old text that is in the named field, or else in a list. */
  static String replaced(String json, String field, String old, String target) {
    try (JsonParser parser = JSON.createParser(json.toCharArray())) {
      String changed = json;
      for (JsonToken token; (token = parser.nextToken()) != null; ) {
        if (token == JsonToken.VALUE_STRING) {
          int start = (int) parser.currentTokenLocation().getCharOffset();
          if (parser.getText().equals(old)) {
            changed =
                json.substring(0, start)
                    + new TextNode(target)
                    + json.substring((int) parser.currentLocation().getCharOffset());
            if (field.equals(parser.currentName())) {
              break;
            }
          }
        }
      }
      return changed;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
