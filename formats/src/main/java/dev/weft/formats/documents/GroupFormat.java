package dev.weft.formats.documents;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weft.alignment.documents.Group;
import dev.weft.alignment.text.Languages;
import dev.weft.formats.xml.TmxText;
import dev.weft.records.documents.DocumentRecords;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The ways to write the groups of documents. Each text ends with a line end, or is empty. */
public enum GroupFormat {
  PAIRS {
    @Override
    public String of(Aligned aligned) {
      return lines(
          aligned.result().pairs().stream()
              .map(
                  pair ->
                      apart(aligned.result().source(pair))
                          + " ||| "
                          + apart(aligned.result().target(pair))));
    }
  },
  TSV {
    @Override
    public String start(Languages languages) {
      return String.join("\t", COLUMNS) + "\n";
    }

    @Override
    public String of(Aligned aligned) {
      return lines(
          aligned.result().groups().stream()
              .map(group -> fields(aligned, group))
              .map(
                  fields ->
                      COLUMNS.stream()
                          .map(name -> cell(fields.getOrDefault(name, "")))
                          .collect(Collectors.joining("\t"))));
    }
  },
  JSONL {
    @Override
    public String of(Aligned aligned) {
      StringBuilder text = new StringBuilder();
      int pairs = 0;
      for (Group group : aligned.result().groups()) {
        Map<String, Object> line = new LinkedHashMap<>();
        line.put("id", group.isPair() ? DocumentRecords.idOfPair(aligned.id(), ++pairs) : "");
        line.put("sourceLang", aligned.languages().source());
        line.put("targetLang", aligned.languages().target());
        line.putAll(fields(aligned, group));
        if (!aligned.metadata().isEmpty()) {
          line.put("metadata", new TreeMap<>(aligned.metadata()));
        }
        text.append(Json.MAPPER.valueToTree(line).toString()).append('\n');
      }
      return text.toString();
    }
  },
  TMX {
    @Override
    public String start(Languages languages) {
      return TmxText.start(languages);
    }

    @Override
    public String of(Aligned aligned) {
      return DocumentRecords.toPairs(
              aligned.id(), aligned.languages(), aligned.metadata(), aligned.result())
          .map(TmxText::unit)
          .collect(Collectors.joining());
    }

    @Override
    public String end() {
      return TmxText.END;
    }
  },
  LADDER {
    @Override
    public String of(Aligned aligned) {
      return Ladder.of(aligned.result());
    }

    @Override
    public String between() {
      return "\n";
    }
  },
  VECALIGN {
    @Override
    public String of(Aligned aligned) {
      return lines(
              aligned.result().groups().stream()
                  .map(
                      group ->
                          String.format(
                              Locale.ROOT,
                              "%s:%s:%.4f",
                              group.source(),
                              group.target(),
                              group.score())))
          + (aligned.result().groups().isEmpty() ? "\n\n" : "\n");
    }
  },
  HTML {
    @Override
    public String start(Languages languages) throws IOException {
      return SideBySide.start();
    }

    @Override
    public String of(Aligned aligned) {
      return SideBySide.of(aligned);
    }

    @Override
    public String end() {
      return SideBySide.END;
    }
  };

  private static final List<String> COLUMNS =
      List.of(
          "source",
          "target",
          DocumentRecords.SCORE,
          DocumentRecords.DOCUMENT,
          "sourceStart",
          "sourceEnd",
          "targetStart",
          "targetEnd",
          "sourceSentences",
          "targetSentences");

  public String start(Languages languages) throws IOException {
    return "";
  }

  public abstract String of(Aligned aligned);

  public String between() {
    return "";
  }

  public String end() {
    return "";
  }

  /** Whether the sentences with no partner are left out. */
  public boolean hasOnlyPairs() {
    return this == PAIRS || this == TMX;
  }

  /** One JSON object, with all the groups in a list. */
  public static String asOneObject(Aligned aligned) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("id", aligned.id());
    object.put("isTranslation", aligned.result().isTranslation());
    object.put(
        "groups", aligned.result().groups().stream().map(group -> fields(aligned, group)).toList());
    object.put("metadata", new TreeMap<>(aligned.metadata()));
    return Json.MAPPER.valueToTree(object).toString();
  }

  /** The sides of the pairs, for two parallel files. */
  public static List<String> sides(Aligned aligned) {
    List<Group> pairs = aligned.result().pairs();
    return List.of(
        lines(pairs.stream().map(aligned.result()::source)),
        lines(pairs.stream().map(aligned.result()::target)));
  }

  private static Map<String, Object> fields(Aligned aligned, Group group) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("source", aligned.result().source(group));
    fields.put("target", aligned.result().target(group));
    fields.put(DocumentRecords.DOCUMENT, aligned.id());
    fields.putAll(DocumentRecords.placeOf(group, aligned.result().documents()));
    return fields;
  }

  private static String cell(Object value) {
    return value instanceof List<?> numbers
        ? numbers.stream().map(String::valueOf).collect(Collectors.joining(","))
        : value instanceof Double score
            ? String.format(Locale.ROOT, "%.4f", score)
            : value.toString().replaceAll("[\t\r\n]", " ");
  }

  /** The separator must occur only once in a line. */
  private static String apart(String text) {
    return text.contains("|||") ? text.replaceAll("\\|(?=\\|)", "| ") : text;
  }

  private static String lines(Stream<String> lines) {
    return lines.map(line -> line + "\n").collect(Collectors.joining());
  }

  /** Jackson takes a while to start, and most runs write no JSON. */
  private static final class Json {
    static final ObjectMapper MAPPER = new ObjectMapper();
  }
}
