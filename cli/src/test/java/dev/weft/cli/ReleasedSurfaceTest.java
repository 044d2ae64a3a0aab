package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * The first promise: what a release offered stays. Lines are added to the files under {@code
 * released}, and never taken out. {@link ServeIT} holds a running service to the routes and meters.
 */
class ReleasedSurfaceTest {
  static List<String> released(String file) throws IOException {
    List<String> lines = Files.readAllLines(Path.of("src/test/resources/released", file));
    assertThat(lines).isNotEmpty();
    return lines;
  }

  @Test
  void everyStableClassKeepsItsMembers() throws Exception {
    List<String> promised = released("api.txt");
    Set<String> offered = new HashSet<>();
    for (String name :
        promised.stream().map(line -> line.substring(0, line.indexOf(' '))).distinct().toList()) {
      Surface.of(Class.forName(name, false, getClass().getClassLoader())).forEach(offered::add);
    }
    assertThat(promised).filteredOn(line -> !offered.contains(line)).isEmpty();
  }

  @Test
  void everyCommandKeepsItsFlagsAndTheirValues() throws IOException {
    Set<String> offered = Surface.of(Weft.allCommands()).collect(Collectors.toSet());
    assertThat(released("commands.txt")).filteredOn(line -> !offered.contains(line)).isEmpty();
  }
}
