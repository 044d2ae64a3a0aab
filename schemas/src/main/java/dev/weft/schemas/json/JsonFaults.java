package dev.weft.schemas.json;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;

/** Says what is wrong with a text that is no JSON. */
public final class JsonFaults {
  public static final int MAX_DEPTH = 32;

  private JsonFaults() {}

  /** In Weft's words, and not the parser's. */
  public static String describe(JsonProcessingException fault) {
    if (fault instanceof StreamConstraintsException) {
      return "invalid JSON: it is nested deeper than "
          + MAX_DEPTH
          + " levels, or has a number or a name that is too long";
    }
    return fault.getOriginalMessage().contains("end-of-input")
        ? "invalid JSON: it ends too soon"
        : "invalid JSON"
            + (fault.getLocation() == null
                ? ""
                : " near character " + fault.getLocation().getColumnNr());
  }
}
