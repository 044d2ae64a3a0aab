package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.avro.AlignedPair;
import dev.weft.avro.DocumentPair;
import dev.weft.avro.RejectedPair;
import dev.weft.avro.SentencePair;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Two pages of the manual are made from the code. {@code -Dweft.write} writes them anew. */
class ReferencePagesTest {
  private static void check(String page, CharSequence generated) throws IOException {
    Path file = Path.of("../docs", page);
    String text = Files.readString(file);
    String expected = text.substring(0, text.indexOf("-->\n") + 4) + generated;
    if (System.getProperty("weft.write") != null) {
      Files.writeString(file, expected);
    }
    assertThat(Files.readString(file)).as("run this test with -Dweft.write").isEqualTo(expected);
  }

  private static String row(String... cells) {
    return Stream.of(cells)
        .map(cell -> cell.replace("|", "\\|"))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  private static Stream<CommandSpec> withSubcommands(CommandLine command) {
    return command.getSubcommands().values().stream()
        .distinct()
        .flatMap(one -> Stream.concat(Stream.of(one.getCommandSpec()), withSubcommands(one)));
  }

  /** The options that several commands share are declared in one class, and are listed once. */
  private static String groupOf(ArgSpec argument) {
    String owner = ((Field) argument.userObject()).getDeclaringClass().getSimpleName();
    return owner.matches(".*Options?")
        ? owner.replaceAll("(?<=[a-z])(?=[A-Z])", " ").toLowerCase(Locale.ROOT)
        : "";
  }

  private static String table(Collection<ArgSpec> arguments) {
    StringBuilder rows =
        new StringBuilder(arguments.isEmpty() ? "" : "\n| Option | Meaning |\n|---|---|\n");
    for (ArgSpec one : arguments) {
      String names =
          one instanceof OptionSpec option
              ? String.join(", ", option.names())
                  + (option.negatable() ? ", --no" + option.longestName().substring(1) : "")
              : "";
      String value = one.isPositional() || one.arity().min() > 0 ? " " + one.paramLabel() : "";
      rows.append(
          row(
              "`" + (names + value).strip() + "`",
              String.join(" ", one.description()).replace("%%", "%")));
    }
    return rows.toString();
  }

  @Test
  void theCommandsPageHasEveryCommandAndOption() throws IOException {
    StringBuilder page = new StringBuilder();
    Map<String, List<ArgSpec>> shared = new TreeMap<>();
    for (CommandSpec command : withSubcommands(Weft.allCommands()).toList()) {
      Map<String, List<ArgSpec>> groups =
          command.args().stream()
              .filter(
                  one ->
                      !one.inherited()
                          && !one.hidden()
                          && one.userObject() instanceof Field field
                          && field.getDeclaringClass().getName().startsWith("dev.weft"))
              .collect(
                  Collectors.groupingBy(
                      ReferencePagesTest::groupOf, TreeMap::new, Collectors.toList()));
      String own = table(Objects.requireNonNullElse(groups.remove(""), List.of()));
      shared.putAll(groups);
      page.append(
          "\n## %s\n\n%s\n%s"
              .formatted(
                  command.qualifiedName(),
                  String.join(" ", command.usageMessage().description())
                      .replace("<(weft completion)", "`<(weft completion)`"),
                  own));
      if (!groups.isEmpty()) {
        page.append(
            groups.keySet().stream()
                .map(name -> "[%s](#%s)".formatted(name, name.replace(' ', '-')))
                .collect(Collectors.joining(", ", "\nIt takes the ", ".\n")));
      }
    }
    shared.forEach(
        (name, options) ->
            page.append(
                "\n## "
                    + (name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1))
                        .replace("Api", "API")
                    + "\n"
                    + table(options)));

    check("commands.md", page);
  }

  private static String typeOf(Schema type, Set<Schema> records) {
    return switch (type.getType()) {
      case UNION -> typeOf(type.getTypes().get(1), records) + " or null";
      case ARRAY -> "list of " + typeOf(type.getElementType(), records);
      case MAP -> "map of " + typeOf(type.getValueType(), records);
      case RECORD -> {
        records.add(type);
        yield type.getName();
      }
      default -> type.getName();
    };
  }

  @Test
  void theRecordsPageHasEveryField() throws IOException {
    StringBuilder page = new StringBuilder();
    Set<Schema> records =
        new LinkedHashSet<>(
            List.of(
                SentencePair.getClassSchema(),
                AlignedPair.getClassSchema(),
                RejectedPair.getClassSchema(),
                DocumentPair.getClassSchema()));
    for (int next = 0; next < records.size(); next++) {
      Schema record = List.copyOf(records).get(next);
      page.append(
          "\n### %s\n\n%s\n\n| Field | Type | Default | Meaning |\n|---|---|---|---|\n"
              .formatted(record.getName(), record.getDoc()));
      for (Schema.Field field : record.getFields()) {
        String byDefault =
            field.hasDefaultValue()
                ? "`" + GenericData.get().toString(GenericData.get().getDefaultValue(field)) + "`"
                : "";
        page.append(
            row("`" + field.name() + "`", typeOf(field.schema(), records), byDefault, field.doc()));
      }
    }

    check("records.md", page);
  }

  @Test
  void everyLinkOfTheManualLeadsToAFileAndAHeading() throws IOException {
    List<Path> pages = new ArrayList<>();
    for (String folder : List.of("..", "../docs", "../examples")) {
      try (Stream<Path> files = Files.list(Path.of(folder))) {
        files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
      }
    }
    List<String> broken = new ArrayList<>();
    for (Path page : pages) {
      for (MatchResult link :
          Pattern.compile("]\\(([\\w./-]*)(?:#([\\w-]+))?\\)")
              .matcher(Files.readString(page))
              .results()
              .toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        if (!Files.exists(target)
            || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
          broken.add(page + ": " + link.group());
        }
      }
    }

    assertThat(pages).hasSizeGreaterThan(10);
    assertThat(broken).isEmpty();
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip().replace(' ', '-'))
        .toList();
  }
}
