package dev.weft.cli.commands;

import dev.weft.cli.console.Environment;
import java.io.IOException;

/** One command. Errors are thrown; a normal return is exit status 0. */
public interface Subcommand {
  void run(Environment environment) throws IOException, InterruptedException;

  /** Whether it runs unattended, and so keeps a log. */
  default boolean isService() {
    return false;
  }
}
