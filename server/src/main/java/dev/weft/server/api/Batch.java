package dev.weft.server.api;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weft.schemas.json.JsonFaults;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The pairs in a request's body. It is read once without building anything, so that its size is
 * known before it takes any heap.
 */
final class Batch {
  private static final ObjectMapper JSON =
      new ObjectMapper(
          JsonFactory.builder()
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxNestingDepth(JsonFaults.MAX_DEPTH).build())
              .build());

  /**
   * Each char can be a token, with its string and its bounds, and is in the answer again with its
   * links. Each value can be a node of a tree, twice over.
   */
  private static final int HEAP_PER_BYTE = 64;

  private static final int HEAP_PER_VALUE = 100;

  private final byte[] body;
  private final boolean isArray;
  private long values;

  Batch(byte[] body) {
    this.body = body;
    try (JsonParser json = JSON.createParser(body)) {
      JsonToken first = json.nextToken();
      if (first == null || !first.isStructStart()) {
        throw new Refusal(
            400,
            "invalid_json",
            "the body must be a pair such as {\"source\": \"…\", \"target\": \"…\"}, or an array of pairs");
      }
      isArray = first == JsonToken.START_ARRAY;
      int items = count(json);
      if (json.nextToken() != null) {
        throw new JsonParseException(json, "more follows the first value");
      }
      if (isArray && items > ApiLimits.PAIRS) {
        throw new Refusal(
            413,
            "too_many_pairs",
            "the batch has %d pairs, over the limit of %d".formatted(items, ApiLimits.PAIRS));
      }
    } catch (IOException e) {
      throw malformed(e);
    }
  }

  /** Reads to the end of the outermost value, and returns how many are right within it. */
  private int count(JsonParser json) throws IOException {
    int items = 0;
    for (int depth = 1; depth > 0; ) {
      JsonToken token = json.nextToken();
      if (token.isStructEnd()) {
        depth--;
      } else {
        values++;
        items += depth == 1 ? 1 : 0;
        depth += token.isStructStart() ? 1 : 0;
      }
    }
    return items;
  }

  private static Refusal malformed(IOException cause) {
    return new Refusal(
        400,
        "invalid_json",
        cause instanceof JsonProcessingException fault
            ? JsonFaults.describe(fault) + "; send one object, or one array of them"
            : "invalid JSON: it is not UTF-8");
  }

  boolean isArray() {
    return isArray;
  }

  /** The most that its pairs, their tokens and their answers hold. */
  long heapBytes() {
    return Math.max((long) HEAP_PER_BYTE * body.length, 8L * body.length + HEAP_PER_VALUE * values);
  }

  /** The JSON of each pair. */
  List<byte[]> pairs() {
    try {
      JsonNode request = JSON.readTree(body);
      List<byte[]> pairs = new ArrayList<>();
      for (JsonNode pair : isArray ? request : List.of(request)) {
        pairs.add(JSON.writeValueAsBytes(pair));
      }
      return pairs;
    } catch (IOException e) {
      throw malformed(e);
    }
  }
}
