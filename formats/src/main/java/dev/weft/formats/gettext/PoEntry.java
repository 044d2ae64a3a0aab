package dev.weft.formats.gettext;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a PO file, as it is read. Comments that belong to no message are one with no
 * keyword.
 */
final class PoEntry {
  /** Its lines as they stand, from the end of the entry before. */
  final StringBuilder written = new StringBuilder();

  /** By their keywords. */
  final Map<String, Field> fields = new LinkedHashMap<>();

  final StringBuilder flags = new StringBuilder();
  final StringBuilder references = new StringBuilder();

  /** That of its first keyword, or 0. */
  long line;

  @Nullable String problem;

  /** Whether {@link #written} lacks something, for its length or its bytes. */
  boolean isDamaged;

  String get(String keyword) {
    Field field = fields.get(keyword);
    return field == null ? "" : field.value;
  }

  /** The keywords of its translations. */
  List<String> translations() {
    return fields.keySet().stream().filter(keyword -> keyword.startsWith("msgstr")).toList();
  }

  /** Its lines, with other values for some keywords. */
  String with(Map<String, String> values) {
    StringBuilder text = new StringBuilder();
    int done = 0;
    for (Map.Entry<String, Field> field : fields.entrySet()) {
      String value = values.get(field.getKey());
      if (value != null) {
        text.append(written, done, field.getValue().start).append(PoStrings.quoted(value));
        done = field.getValue().end;
      }
    }
    return text.append(written, done, written.length()).toString();
  }

  /** The strings after a keyword, and where they are written. */
  static final class Field {
    final StringBuilder escaped = new StringBuilder();
    String value = "";
    int start = -1;
    int end;
  }
}
