package dev.weft.formats.documents;

import dev.weft.alignment.text.Languages;
import dev.weft.formats.rows.ColumnName;
import dev.weft.formats.text.Compression;
import dev.weft.formats.text.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the names of documents say: their languages, and which belong together. */
public final class FileNames {
  private static final Pattern EXTENSION =
      Pattern.compile(
          "(?i)(\\.(txt|text|md|markdown|x?html?|docx))?(" + Compression.ENDING + ")?$");

  /** Hidden files, and the locks that Word leaves beside an open document. */
  private static final Pattern HIDDEN = Pattern.compile("(.*/)?(\\.|~\\$).*");

  private FileNames() {}

  /**
   * Those in which two paths differ, as {@code a.en.md} and {@code a.de.md} do, or {@code en/a} and
   * {@code de/a}.
   */
  public static Languages languagesOf(String source, String target) {
    List<String> one = parts(source);
    List<String> other = parts(target);
    List<String> tags =
        Stream.of(only(one, other), only(other, one))
            .map(
                own ->
                    own.size() > 2
                        ? null
                        : ColumnName.of(String.join("-", own), Languages.UNKNOWN).language())
            .filter(Objects::nonNull)
            .toList();
    return tags.size() == 2 ? new Languages(tags.get(0), tags.get(1)) : Languages.UNKNOWN;
  }

  private static List<String> parts(String path) {
    return List.of(
        EXTENSION.matcher(path).replaceFirst("").toLowerCase(Locale.ROOT).split("[/\\\\._-]", -1));
  }

  private static List<String> only(List<String> parts, List<String> others) {
    List<String> own = new ArrayList<>(parts);
    others.forEach(own::remove);
    return own;
  }

  /**
   * Pairs the files under two folders by their paths; then without their extensions; then without a
   * language tag as well. Each file that is left gets a warning.
   */
  public static List<PairedFiles.Two> pair(Path sources, Path targets, Consumer<String> warning)
      throws IOException {
    List<String> left = list(sources);
    List<String> right = list(targets);
    Map<String, String> pairs = new TreeMap<>();
    for (UnaryOperator<String> key :
        List.<UnaryOperator<String>>of(
            name -> name, name -> EXTENSION.matcher(name).replaceFirst(""), FileNames::untagged)) {
      Map<String, List<String>> partners = right.stream().collect(Collectors.groupingBy(key));
      left.stream()
          .collect(Collectors.groupingBy(key))
          .forEach(
              (shared, names) -> {
                List<String> found = partners.getOrDefault(shared, List.of());
                if (names.size() == 1 && found.size() == 1) {
                  pairs.put(names.get(0), found.get(0));
                }
              });
      left.removeAll(pairs.keySet());
      right.removeAll(Set.copyOf(pairs.values()));
    }
    if (pairs.isEmpty()) {
      throw new IOException(
          "no file in %s has a partner of the same name in %s".formatted(sources, targets));
    }
    left.forEach(name -> warning.accept(sources.resolve(name) + ": has no partner in " + targets));
    right.forEach(name -> warning.accept(targets.resolve(name) + ": has no partner in " + sources));
    List<PairedFiles.Two> files = new ArrayList<>();
    for (Map.Entry<String, String> pair : pairs.entrySet()) {
      files.add(
          new PairedFiles.Two(
              pair.getKey(),
              open(sources.resolve(pair.getKey())),
              open(targets.resolve(pair.getValue()))));
    }
    return files;
  }

  private static InputFile open(Path file) throws IOException {
    return InputFile.of(file.toString(), InputStream.nullInputStream());
  }

  private static String untagged(String name) {
    String bare = EXTENSION.matcher(name).replaceFirst("");
    String shorter =
        bare.replaceFirst(
            "[._-]\\p{Alpha}{2,3}([_-](\\p{Upper}{2}|\\p{Upper}\\p{Lower}{3}))?$", "");
    return shorter.length() < bare.length()
            && ColumnName.of(bare.substring(shorter.length() + 1), Languages.UNKNOWN).language()
                != null
        ? shorter
        : bare;
  }

  private static List<String> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> folder.relativize(file).toString().replace('\\', '/'))
          .filter(name -> !HIDDEN.matcher(name).matches())
          .sorted()
          .collect(Collectors.toCollection(ArrayList::new));
    } catch (UncheckedIOException e) {
      throw new IOException(folder + ": cannot be listed: " + e.getMessage(), e);
    }
  }
}
