package dev.weft.records.documents;

import dev.weft.alignment.documents.DocumentBuilder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.parser.Parser;

/** Finds where each character of a parsed text was written, past entities and escapes. */
final class Written {
  private static final Pattern ENTITY = Pattern.compile("&#?\\w{1,32};?");

  private Written() {}

  /** Adds a text that a parser has made of a stretch of the source. Nothing of it is lost. */
  static void add(DocumentBuilder builder, String text, String source, int start, int end) {
    Matcher entity = ENTITY.matcher(source);
    int read = 0;
    for (int at = start; at < end && read < text.length(); ) {
      String meaning =
          source.charAt(at) == '&' && entity.region(at, end).lookingAt()
              ? Parser.unescapeEntities(entity.group(), false)
              : "";
      if (!meaning.isEmpty()
          && text.startsWith(meaning, read)
          && !text.startsWith(entity.group(), read)) {
        builder.put(meaning, at, entity.end());
        read += meaning.length();
        at = entity.end();
      } else {
        // A parser replaces NUL.
        if (source.charAt(at) == text.charAt(read)
            || (source.charAt(at) == 0 && text.charAt(read) == 0xFFFD)) {
          builder.put(String.valueOf(text.charAt(read++)), at, at + 1);
        }
        at++;
      }
    }
    builder.put(text.substring(read), Math.max(start, end - 1), end);
  }
}
