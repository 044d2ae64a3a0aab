package dev.weft.cli.commands;

import dev.weft.cli.console.Environment;
import java.io.IOException;
import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code weft completion}. */
@Command(
    name = "completion",
    description = "Prints shell completion for bash and zsh: source <(weft completion)")
public final class CompletionCommand implements Subcommand {
  private final Supplier<CommandLine> allCommands;

  public CompletionCommand(Supplier<CommandLine> allCommands) {
    this.allCommands = allCommands;
  }

  @Override
  public void run(Environment environment) throws IOException {
    environment.print(AutoComplete.bash("weft", allCommands.get()));
  }
}
