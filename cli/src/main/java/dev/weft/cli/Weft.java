package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.cli.commands.AlignCommand;
import dev.weft.cli.commands.AtoolsCommand;
import dev.weft.cli.commands.CheckCommand;
import dev.weft.cli.commands.CompletionCommand;
import dev.weft.cli.commands.EflomalAlignCommand;
import dev.weft.cli.commands.EflomalPriorsCommand;
import dev.weft.cli.commands.EvalCommand;
import dev.weft.cli.commands.ExportCommand;
import dev.weft.cli.commands.FastAlignCommand;
import dev.weft.cli.commands.FilterCommand;
import dev.weft.cli.commands.InduceCommand;
import dev.weft.cli.commands.SentencesCommand;
import dev.weft.cli.commands.Subcommand;
import dev.weft.cli.commands.SymmetrizeCommand;
import dev.weft.cli.commands.TrainCommand;
import dev.weft.cli.commands.TransferCommand;
import dev.weft.cli.commands.TranslateCommand;
import dev.weft.cli.commands.ViewCommand;
import dev.weft.cli.console.Environment;
import dev.weft.cli.console.Failures;
import dev.weft.cli.console.Logging;
import dev.weft.cli.console.Resources;
import dev.weft.cli.console.Terminal;
import dev.weft.cli.options.Converters;
import dev.weft.cli.options.Overwriting;
import dev.weft.cli.options.UsageException;
import dev.weft.cli.output.Output;
import dev.weft.cli.service.ApiCommand;
import dev.weft.cli.service.ModelsCommand;
import dev.weft.cli.service.ReadCommand;
import dev.weft.cli.service.RealignCommand;
import dev.weft.cli.service.RetrainCommand;
import dev.weft.cli.service.SendCommand;
import dev.weft.cli.service.ServeCommand;
import dev.weft.cli.service.StatusCommand;
import dev.weft.cli.service.StreamCommand;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The {@code weft} command. */
@Command(
    name = "weft",
    description =
        "Finds which words of a sentence and its translation belong together, in files or as a service.",
    synopsisSubcommandLabel = "COMMAND",
    scope = CommandLine.ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    versionProvider = Weft.Version.class)
public final class Weft {
  private static final int FAILED = 1;
  private static final int WRONG_CALL = 2;

  @Option(
      names = "--verbose",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show Kafka's log, and the stack trace of a failure.")
  private boolean verbose;

  private Weft() {}

  private static Map<String, Supplier<Object>> serviceCommands() {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("stream", () -> new StreamCommand());
    commands.put("serve", () -> new ServeCommand());
    commands.put("status", () -> new StatusCommand());
    commands.put("api", () -> new ApiCommand());
    commands.put("retrain", () -> new RetrainCommand());
    commands.put("realign", () -> new RealignCommand());
    commands.put("send", () -> new SendCommand());
    commands.put("read", () -> new ReadCommand());
    commands.put("models", () -> new ModelsCommand());
    return commands;
  }

  private static Map<String, Supplier<Object>> commands() {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    if (hasTheService()) {
      commands.putAll(serviceCommands());
    }
    commands.put("check", () -> new CheckCommand());
    commands.put("sentences", () -> new SentencesCommand());
    commands.put("align", () -> new AlignCommand());
    commands.put("train", () -> new TrainCommand());
    commands.put("filter", () -> new FilterCommand());
    commands.put("transfer", () -> new TransferCommand());
    commands.put("eval", () -> new EvalCommand());
    commands.put("symmetrize", () -> new SymmetrizeCommand());
    commands.put("export", () -> new ExportCommand());
    commands.put("induce", () -> new InduceCommand());
    commands.put("translate", () -> new TranslateCommand());
    commands.put("view", () -> new ViewCommand());
    commands.put("fast_align", () -> new FastAlignCommand());
    commands.put("atools", () -> new AtoolsCommand());
    commands.put("eflomal-align", () -> new EflomalAlignCommand());
    commands.put("eflomal-makepriors", () -> new EflomalPriorsCommand());
    commands.put("completion", () -> new CompletionCommand(Weft::allCommands));
    return commands;
  }

  /** The file commands also run from a class path that lacks it, and Kafka, RocksDB and Jetty. */
  private static boolean hasTheService() {
    return Weft.class.getResource("/org/apache/kafka/streams/KafkaStreams.class") != null;
  }

  static CommandLine allCommands() {
    return new Weft().commandLine("");
  }

  public static void main(String[] args) {
    PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    // System.out would swallow a full disk.
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    System.exit(run(args, System.in, out, err, System.getenv()));
  }

  /** Runs a command and returns its exit status. */
  public static int run(
      String[] args,
      InputStream in,
      OutputStream out,
      PrintStream err,
      Map<String, String> variables) {
    Terminal terminal = new Terminal(err, Boolean.getBoolean("weft.terminal"), System::nanoTime);
    return run(args, in, out, err, variables, terminal);
  }

  /** The same, where only usage and stack traces go to {@code err}. A failure is the last note. */
  public static int run(
      String[] args,
      InputStream in,
      OutputStream out,
      PrintStream err,
      Map<String, String> variables,
      Terminal terminal) {
    Weft weft = new Weft();
    CommandLine commandLine = weft.commandLine(args.length == 0 ? "" : args[0]);
    commandLine.setOut(new PrintWriter(new OutputStreamWriter(out, UTF_8), true));
    try (Resources resources = new Resources(terminal)) {
      try {
        if (args.length > 0 && !hasTheService() && serviceCommands().containsKey(args[0])) {
          throw new UsageException(
              "this installation has only the commands on files; for weft "
                  + args[0]
                  + ", use bin/weft of the repository or of its archive");
        }
        CommandLine.ParseResult parsed = commandLine.parseArgs(args);
        if (CommandLine.printHelpIfRequested(parsed)) {
          return 0;
        }
        List<CommandLine> path = parsed.asCommandLineList();
        CommandLine last = path.get(path.size() - 1);
        if (!(last.<Object>getCommand() instanceof Subcommand command)) {
          last.usage(err);
          return WRONG_CALL;
        }
        Overwriting.refuse(last);
        Logging.configure(command.isService(), weft.verbose);
        command.run(new Environment(in, out, terminal, variables, resources));
        return 0;
      } catch (ParameterException e) {
        terminal.note(
            e.getMessage()
                + " (see "
                + e.getCommandLine().getCommandSpec().qualifiedName()
                + " --help)");
        return WRONG_CALL;
      } catch (UsageException e) {
        terminal.note(String.valueOf(e.getMessage()));
        return WRONG_CALL;
      } catch (IOException | InterruptedException | RuntimeException | OutOfMemoryError e) {
        if (Output.isClosedPipe(e)) {
          return 0;
        }
        if (!resources.isSignalled()) {
          terminal.note(Failures.describe(e));
          if (weft.verbose && !Failures.mayQuoteASecret(e)) {
            e.printStackTrace(err);
          }
        }
        return FAILED;
      }
    }
  }

  /**
   * Only the command that is called is built, as reading every command's options slows the start.
   */
  private CommandLine commandLine(String called) {
    CommandLine commandLine = new CommandLine(this);
    Map<String, Supplier<Object>> commands = commands();
    commands.forEach(
        (name, command) -> {
          if (name.equals(called) || !commands.containsKey(called)) {
            commandLine.addSubcommand(name, command.get());
          }
        });
    Converters.register(commandLine);
    return commandLine.setExpandAtFiles(false);
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "weft "
            + Objects.requireNonNullElse(
                Weft.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }
}
