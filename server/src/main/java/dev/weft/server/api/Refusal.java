package dev.weft.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;

/** A request, or one pair of a batch, that gets an error for an answer. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  final int status;
  private final String code;

  Refusal(int status, String code, @Nullable String message) {
    super(message, null, false, false);
    this.status = status;
    this.code = code;
  }

  /** Whether the same request may succeed later. */
  boolean isPassing() {
    return status == 429 || status == 503;
  }

  byte[] toJson() {
    ObjectNode body = JsonNodeFactory.instance.objectNode();
    body.putObject("error").put("code", code).put("message", getMessage());
    return body.toString().getBytes(UTF_8);
  }
}
