package dev.weft.cli.resuming;

import static java.util.Objects.requireNonNull;

import dev.weft.cli.console.Environment;
import dev.weft.cli.options.UsageException;
import dev.weft.cli.output.Output;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --resume} of a command. */
public final class ResumeOption {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--resume",
      description =
          "Go on where a killed run with the same options and files was, if there is one.")
  private boolean resumes;

  /** The work towards a file, which is kept beside that. */
  public SavedWork beside(@Nullable Path file, Set<String> outputs, Environment environment)
      throws IOException {
    if (file == null || !Output.isAFile(file)) {
      return none("--resume needs a file to write to; name one with -o");
    }
    return in(
        Path.of(
            (Files.exists(file) && Files.isSymbolicLink(file) ? file.toRealPath() : file)
                + ".unfinished"),
        outputs,
        environment);
  }

  /** The work towards a model, which is kept in its folder. */
  public SavedWork within(Path model, Set<String> outputs, Environment environment)
      throws IOException {
    if (!Files.exists(model)) {
      Files.createDirectories(model);
      // A run that fails leaves no empty folder.
      environment.resources().add(() -> model.toFile().delete());
    }
    return in(model.resolve("unfinished"), outputs, environment);
  }

  private SavedWork in(Path path, Set<String> outputs, Environment environment) throws IOException {
    Call call =
        new Call(requireNonNull(command).commandLine().getParseResult().matchedOptions(), outputs);
    Optional<String> pipe = call.pipe();
    if (pipe.isPresent()) {
      return none("--resume must read the input again, and " + pipe.get() + " is no file");
    }
    WorkFolder folder;
    try {
      folder = new WorkFolder(path);
    } catch (IOException e) {
      if (resumes) {
        throw e;
      }
      return SavedWork.NONE;
    }
    try {
      return environment
          .resources()
          .add(SavedWork.in(folder, call, resumes, environment.terminal()));
    } catch (IOException | RuntimeException e) {
      folder.close();
      if (!resumes && e instanceof IOException) {
        return SavedWork.NONE;
      }
      throw e;
    }
  }

  private SavedWork none(String why) {
    if (resumes) {
      throw new UsageException(why);
    }
    return SavedWork.NONE;
  }
}
