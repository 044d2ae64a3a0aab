package dev.weft.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * The file beside a model that has the pairs it was trained on. Its first line names that model, as
 * the two are not replaced in one step.
 */
final class KeptPairs {
  static final String FILE_NAME = "pairs.gz";
  private static final String START = "weft pairs 1 ";

  private KeptPairs() {}

  /**
   * For no pairs it deletes those of an earlier model. A file of that name that is not Weft's stays
   * as it is.
   */
  static void write(List<String> pairs, String version, Path folder) throws IOException {
    Path path = folder.resolve(FILE_NAME);
    if (Files.exists(path) && !isOwn(path)) {
      return;
    }
    if (pairs.isEmpty()) {
      Files.deleteIfExists(path);
      return;
    }
    try (AtomicFile file = new AtomicFile(path)) {
      try (Writer out =
          new BufferedWriter(
              new OutputStreamWriter(new GZIPOutputStream(file.out(), 1 << 16), UTF_8))) {
        out.write(START + version + "\n");
        for (String pair : pairs) {
          out.write(pair + "\n");
        }
      }
      file.commit();
    }
  }

  static boolean isOwn(Path path) {
    try (InputStream raw = Files.newInputStream(path);
        InputStream in = new GZIPInputStream(raw)) {
      return new String(in.readNBytes(START.length()), UTF_8).equals(START);
    } catch (IOException e) {
      return false;
    }
  }

  /** None if the file is missing, or is another model's. */
  static List<String> read(String version, Path folder) throws IOException {
    Path path = folder.resolve(FILE_NAME);
    if (!isOwn(path)) {
      return List.of();
    }
    try (InputStream in = new GZIPInputStream(Files.newInputStream(path))) {
      List<String> lines = new String(in.readAllBytes(), UTF_8).lines().toList();
      return lines.get(0).equals(START + version) ? lines.subList(1, lines.size()) : List.of();
    } catch (IOException e) {
      throw new IOException(
          path + ": is damaged; the model can be updated without it, so delete it", e);
    }
  }
}
