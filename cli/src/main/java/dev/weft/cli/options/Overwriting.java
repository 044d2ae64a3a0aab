package dev.weft.cli.options;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine;

/** Keeps a slip of the hand from putting links in the place of a corpus or a document. */
public final class Overwriting {
  /** The other commands give back what they got, so that it may well be changed in place. */
  private static final Set<String> COMMANDS =
      Set.of("align", "stream", "sentences", "view", "glossary", "translate");

  private Overwriting() {}

  public static void refuse(CommandLine command) throws IOException {
    for (Path output :
        COMMANDS.contains(command.getCommandName())
            ? files(command, "--output", "--shortlist")
            : List.<Path>of()) {
      for (Path input : files(command, "--input", "--source", "--target")) {
        if (Files.isSameFile(input, output)) {
          throw new UsageException(output + " is an input; give the output another name");
        }
      }
    }
  }

  private static List<Path> files(CommandLine command, String... options) {
    return Stream.of(options)
        .map(command.getParseResult()::matchedOption)
        .filter(Objects::nonNull)
        .flatMap(option -> option.originalStringValues().stream())
        .flatMap(names -> Stream.concat(Stream.of(names), Stream.of(names.split(",", 2))))
        .map(File::new)
        .filter(File::isFile)
        .map(File::toPath)
        .toList();
  }
}
