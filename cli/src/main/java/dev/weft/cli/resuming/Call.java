package dev.weft.cli.resuming;

import dev.weft.cli.output.Output;
import dev.weft.formats.archives.FileSets;
import dev.weft.store.ModelFolder;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import picocli.CommandLine.Model.OptionSpec;

/**
 * All that decides the result of a command: its options, and the bytes of the files that they name.
 */
final class Call {
  private static final String OPTION = "option ";
  private static final String FILE = "file ";
  private static final Set<String> WITHOUT_EFFECT = Set.of("--resume", "--threads", "--verbose");
  private static final Pattern NAMES_FILES = Pattern.compile("FILE|DIR|GOLD|LINKS");

  private final Map<String, String> options = new TreeMap<>();
  private final Set<String> inputs = new TreeSet<>();

  /** The files of some options are written, and not read. */
  Call(List<OptionSpec> given, Set<String> outputs) throws IOException {
    for (OptionSpec option : given) {
      if (!WITHOUT_EFFECT.contains(option.longestName())) {
        options.put(
            OPTION + option.longestName(),
            option.type() == Boolean.class || option.type() == boolean.class
                ? String.valueOf(option.<Object>getValue())
                : String.join("\n", option.originalStringValues()));
      }
      if (!outputs.contains(option.longestName())
          && NAMES_FILES.matcher(option.paramLabel()).find()) {
        for (String value : option.originalStringValues()) {
          addInputs(value);
        }
      }
    }
  }

  /** A value may also be NAME=ONE,OTHER. */
  private void addInputs(String value) throws IOException {
    for (String name : new File(value).exists() ? new String[] {value} : value.split("[=,]", -1)) {
      if (new File(name).isDirectory() && ModelFolder.hasModel(Path.of(name))) {
        ModelFolder.filesIn(Path.of(name)).forEach(file -> inputs.add(file.toString()));
      } else {
        FileSets.named(name).stream()
            .filter(one -> one.equals("-") || new File(one).exists())
            .forEach(inputs::add);
      }
    }
  }

  /** An input that cannot be read again, if there is one. */
  Optional<String> pipe() {
    return inputs.stream().filter(name -> !Output.isAFile(Path.of(name))).findFirst();
  }

  /**
   * It reads all the files. Their times say nothing, as another machine may have fetched them anew.
   */
  Map<String, String> describe() throws IOException {
    Map<String, String> all = new TreeMap<>(options);
    byte[] buffer = new byte[1 << 16];
    for (String name : inputs) {
      CRC32C sum = new CRC32C();
      try (InputStream in = Files.newInputStream(Path.of(name))) {
        for (int count; (count = in.read(buffer)) >= 0; ) {
          sum.update(buffer, 0, count);
        }
      }
      all.put(FILE + name, Files.size(Path.of(name)) + " " + Long.toHexString(sum.getValue()));
    }
    return all;
  }

  /**
   * The first option in which two descriptions differ, or else the first file. Other keys do not
   * count.
   */
  static Optional<String> difference(Map<String, String> one, Map<String, String> other) {
    return Stream.of(OPTION, FILE)
        .flatMap(
            kind ->
                Stream.concat(one.keySet().stream(), other.keySet().stream())
                    .filter(key -> key.startsWith(kind))
                    .sorted())
        .filter(key -> !Objects.equals(one.get(key), other.get(key)))
        .findFirst();
  }
}
