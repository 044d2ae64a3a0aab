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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.jspecify.annotations.Nullable;

/** Where results go: standard output, or a file that appears only once it is whole. */
public final class Output implements Batches.Sink<byte[]> {
  private static final int BUFFER_BYTES = 1 << 16;

  private final String name;
  private final OutputStream out;
  private final @Nullable AtomicFile file;
  private final @Nullable Terminal sharedTerminal;

  private Output(
      String name, OutputStream out, @Nullable AtomicFile file, @Nullable Terminal sharedTerminal) {
    this.name = name;
    this.out = new BufferedOutputStream(out, BUFFER_BYTES);
    this.file = file;
    this.sharedTerminal = sharedTerminal;
  }

  /** Opens a path, or standard output for null or {@code -}. A name such as .gz compresses. */
  public static Output open(@Nullable Path path, Environment environment) throws IOException {
    if (path == null || path.toString().equals("-")) {
      return new Output(
          "standard output",
          CloseShieldOutputStream.wrap(environment.out()),
          null,
          environment.terminal());
    }
    if (Files.isDirectory(path)) {
      throw new IOException(path + ": is a folder, where a file is needed");
    }
    if (Files.exists(path) && (!Files.isRegularFile(path) || namesAnOpenFile(path))) {
      return new Output(
          path.toString(),
          environment.resources().add(new FileOutputStream(path.toFile(), true)),
          null,
          null);
    }
    AtomicFile file = new AtomicFile(path);
    environment.resources().add(file);
    Compression compression = Compression.ofName(path.toString());
    return new Output(
        path.toString(),
        compression == null ? file.out() : compression.writing(file.out()),
        file,
        null);
  }

  public static List<Output> openAll(List<Path> paths, Environment environment) throws IOException {
    List<Output> outputs = new ArrayList<>();
    for (Path path : paths) {
      outputs.add(open(path, environment));
    }
    return outputs;
  }

  /** Whether any two lead to one file. */
  public static boolean areTheSame(List<Path> paths) {
    return paths.stream().map(path -> path.toAbsolutePath().normalize()).distinct().count()
        < paths.size();
  }

  /** Whether a name has this extension, before that of any compression. */
  public static boolean isNamed(Path path, String extension) {
    return path.toString()
        .toLowerCase(Locale.ROOT)
        .replaceFirst("\\.(gz|zst|xz|bz2)$", "")
        .endsWith(extension);
  }

  /** The same output, in the container of a format. */
  public Output in(ResultFormat format) throws IOException {
    return new Output(name, format.container(out), file, sharedTerminal);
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

  /** Everything is written; without this call a file does not appear. */
  public void commit() throws IOException {
    flush();
    try {
      out.close();
      if (file != null) {
        file.commit();
      }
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
}
