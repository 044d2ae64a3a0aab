package dev.weft.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.messages.NamedOutput;
import dev.weft.cli.console.Environment;
import dev.weft.cli.console.Terminal;
import dev.weft.formats.results.ResultFormat;
import dev.weft.formats.text.Compression;
import dev.weft.store.AtomicFile;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.jspecify.annotations.Nullable;

/** Where results go: standard output, or a file that appears only once it is whole. */
public final class Output implements Results {
  private static final int BUFFER_BYTES = 1 << 16;

  private final String name;
  private final OutputStream out;
  private final Finish finish;
  private final @Nullable Terminal sharedTerminal;

  private Output(String name, OutputStream out, Finish finish, @Nullable Terminal sharedTerminal) {
    this.name = name;
    this.out = new BufferedOutputStream(out, BUFFER_BYTES);
    this.finish = finish;
    this.sharedTerminal = sharedTerminal;
  }

  /** Opens a path, or standard output for null or {@code -}. A name such as .gz compresses. */
  public static Output open(@Nullable Path path, Environment environment) throws IOException {
    if (path == null || path.toString().equals("-")) {
      return new Output(
          "standard output",
          CloseShieldOutputStream.wrap(environment.out()),
          () -> {},
          environment.terminal());
    }
    if (Files.isDirectory(path)) {
      throw new IOException(path + ": is a folder, where a file is needed");
    }
    if (!isAFile(path)) {
      return new Output(
          path.toString(),
          environment.resources().add(new FileOutputStream(path.toFile(), true)),
          () -> {},
          null);
    }
    AtomicFile file = new AtomicFile(path);
    environment.resources().add(file);
    Compression compression = Compression.ofName(path.toString());
    return new Output(
        path.toString(),
        compression == null ? file.out() : compression.writing(file.out()),
        file::commit,
        null);
  }

  /**
   * The same, but a file that exists is written into, for a caller that holds it open. That happens
   * only once all is there.
   */
  public static Output inPlace(@Nullable Path path, Environment environment) throws IOException {
    if (path == null || !Files.isRegularFile(path) || namesAnOpenFile(path)) {
      return open(path, environment);
    }
    if (!Files.isWritable(path)) {
      throw new AccessDeniedException(path.toString());
    }
    Path whole = environment.resources().temporaryFolder().resolve(path.getFileName());
    Output spool = open(whole, environment);
    return new Output(
        path.toString(),
        spool.out,
        () -> {
          spool.finish.run();
          try (OutputStream into = Files.newOutputStream(path)) {
            Files.copy(whole, into);
          }
        },
        null);
  }

  public static List<Output> openAll(List<Path> paths, Environment environment) throws IOException {
    List<Output> outputs = new ArrayList<>();
    for (Path path : paths) {
      outputs.add(open(path, environment));
    }
    return outputs;
  }

  /** Whether it is, or will be, a file of its own: no standard output, pipe or device. */
  public static boolean isAFile(Path path) {
    return !path.toString().equals("-")
        && (!Files.exists(path) || (Files.isRegularFile(path) && !namesAnOpenFile(path)));
  }

  /** Whether any two lead to one file. */
  public static boolean areTheSame(List<Path> paths) {
    return paths.stream().map(path -> path.toAbsolutePath().normalize()).distinct().count()
        < paths.size();
  }

  /** The same output as a stream, which needs no closing. */
  public OutputStream stream() {
    return new OutputStream() {
      @Override
      public void write(int next) throws IOException {
        accept(new byte[] {(byte) next});
      }

      @Override
      public void write(byte[] bytes, int start, int length) throws IOException {
        accept(Arrays.copyOfRange(bytes, start, start + length));
      }
    };
  }

  /** The same output, in the container of a format. */
  public Output in(ResultFormat format) throws IOException {
    return new Output(name, format.container(out), finish, sharedTerminal);
  }

  /** The shell opened such a file, and a rename would take it from under other writers. */
  private static boolean namesAnOpenFile(Path path) {
    return path.toString().matches("/dev/(stdout|stderr|fd/\\d+)|/proc/.*");
  }

  /** Writes text and a line end. */
  public void line(String text) throws IOException {
    write(text.getBytes(UTF_8), true);
  }

  public void text(String text) throws IOException {
    write(text.getBytes(UTF_8), false);
  }

  public void lines(List<String> lines) throws IOException {
    for (String line : lines) {
      line(line);
    }
  }

  /** Writes bytes as they are. */
  @Override
  public void accept(byte[] bytes) throws IOException {
    write(bytes, false);
  }

  private void write(byte[] bytes, boolean endsLine) throws IOException {
    try {
      out.write(bytes);
      if (endsLine) {
        out.write('\n');
      }
    } catch (IOException e) {
      throw failed(e);
    }
  }

  @Override
  public void flush() throws IOException {
    if (sharedTerminal != null) {
      sharedTerminal.clear();
    }
    try {
      out.flush();
    } catch (IOException e) {
      throw failed(e);
    }
  }

  @Override
  public void commit() throws IOException {
    flush();
    try {
      out.close();
      finish.run();
    } catch (IOException e) {
      throw failed(e);
    }
  }

  private IOException failed(IOException cause) {
    return isClosedPipe(cause) ? cause : NamedOutput.failed(name, cause);
  }

  /** Whether the reader has all that it wants, as {@code head} soon does. That is no failure. */
  public static boolean isClosedPipe(Throwable failure) {
    return failure instanceof IOException
        && String.valueOf(failure.getMessage()).endsWith("Broken pipe");
  }

  /** What is left to do once the stream is closed. */
  private interface Finish {
    void run() throws IOException;
  }
}
