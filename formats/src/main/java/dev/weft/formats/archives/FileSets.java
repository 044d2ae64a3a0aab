package dev.weft.formats.archives;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The files that a folder or a pattern stands for. */
public final class FileSets {
  /** What Spark and Hugging Face put beside their shards. */
  private static final Pattern NOTES =
      Pattern.compile("(.*/)?([._].*|dataset_(infos?|dict)\\.json|state\\.json)");

  private FileSets() {}

  /** In the order of their names, with part-2 before part-10. Any other name stands for itself. */
  public static List<String> named(String name) throws IOException {
    int wildcard = StringUtils.indexOfAny(name, "*?");
    if (wildcard >= 0
        ? new File(name).exists()
        : name.equals("-") || !new File(name).isDirectory()) {
      return List.of(name);
    }
    Path folder =
        Path.of(
            wildcard < 0
                ? name
                : name.substring(
                    0, name.replace(File.separatorChar, '/').lastIndexOf('/', wildcard) + 1));
    PathMatcher matcher =
        wildcard < 0
            ? path -> true
            : FileSystems.getDefault()
                .getPathMatcher(
                    "glob:" + name.replace(File.separatorChar, '/').replaceAll("/+", "/"));
    int depth =
        wildcard < 0 || name.contains("**")
            ? Integer.MAX_VALUE
            : 1 + StringUtils.countMatches(name.substring(wildcard), '/');
    try (Stream<Path> all = Files.walk(folder, depth, FileVisitOption.FOLLOW_LINKS)) {
      List<String> files =
          all.filter(path -> Files.isRegularFile(path) && matcher.matches(path))
              .filter(path -> wildcard >= 0 || isData(folder.relativize(path)))
              .map(Path::toString)
              .sorted(
                  Comparator.comparing(FileSets::withLongNumbers)
                      .thenComparing(Comparator.naturalOrder()))
              .toList();
      if (files.isEmpty()) {
        throw new IOException(
            name
                + (wildcard < 0
                    ? ": is a folder with no corpus in it"
                    : ": no file has such a name"));
      }
      return files;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static boolean isData(Path within) {
    String name = within.toString().replace(File.separatorChar, '/').toLowerCase(Locale.ROOT);
    return !Unpacked.EXTRA.matcher(name).matches() && !NOTES.matcher(name).matches();
  }

  private static String withLongNumbers(String name) {
    return Pattern.compile("\\d+")
        .matcher(name)
        .replaceAll(number -> StringUtils.leftPad(number.group(), 20, '0'));
  }
}
