package dev.weft.cli.resuming;

import dev.weft.cli.console.Resources;
import dev.weft.cli.output.Output;
import dev.weft.cli.output.Results;
import dev.weft.formats.moses.Shortlist;
import dev.weft.formats.text.Compression;
import dev.weft.store.AtomicFile;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file of results that grows in the folder of its run, where a later run can go on with it. */
public final class ResultFile implements Results {
  private static final String OUTPUT = "output";
  private static final String ROWS = "output.rows";
  private static final String BYTES = "output.bytes";
  private static final String COUNTS = "counts";

  /**
   * A compressed file can only be cut where a stream ends. One does after so many rows, whether or
   * not the run is killed, so that the bytes are the same.
   */
  private static final int ROWS_OF_STREAM = 1 << 18;

  private static final int BUFFER_BYTES = 1 << 16;

  private final SavedWork work;
  private final Path part;
  private final AtomicFile file;
  private final @Nullable Compression compression;
  private final @Nullable Output container;
  private final @Nullable Shortlist counts;
  private final long earlierRows;

  private @Nullable OutputStream stream;
  private long rows;

  /**
   * Goes on with what the work has, if that is whole.
   *
   * @param container takes the text at the end, for a format that is not written row by row
   * @param counts those of the same rows, which are saved with them
   */
  public ResultFile(
      Path path,
      @Nullable Output container,
      @Nullable Shortlist counts,
      SavedWork work,
      Resources resources)
      throws IOException {
    this.work = work;
    this.container = container;
    this.counts = counts;
    compression = container == null ? Compression.ofName(path.toString()) : null;
    Optional<Path> earlier =
        work.part(OUTPUT)
            .filter(
                one ->
                    one.toFile().length() >= work.number(BYTES)
                        && (counts == null || work.part(COUNTS).isPresent()));
    earlierRows = earlier.isPresent() ? work.number(ROWS) : 0;
    rows = earlierRows;
    part = earlier.orElseGet(() -> work.newPart(OUTPUT));
    file = new AtomicFile(path, part, rows > 0 ? work.number(BYTES) : 0);
    resources.add(file::leave);
    work.put(ROWS, rows);
    if (counts != null && rows > 0) {
      try (InputStream in = Files.newInputStream(work.part(COUNTS).orElseThrow())) {
        counts.read(in);
      }
    }
  }

  @Override
  public long earlierRows() {
    return earlierRows;
  }

  @Override
  public void accept(byte[] bytes) throws IOException {
    stream().write(bytes);
    rows++;
    if (compression == null ? work.isDue() : rows % ROWS_OF_STREAM == 0) {
      endStream();
      if (work.isDue() || work.isAsked()) {
        save();
      }
    }
  }

  private OutputStream stream() throws IOException {
    if (stream == null) {
      stream =
          new BufferedOutputStream(
              compression == null ? file.out() : compression.writing(file.out()), BUFFER_BYTES);
    }
    return stream;
  }

  private void endStream() throws IOException {
    if (stream != null) {
      stream.close();
      stream = null;
    }
  }

  private void save() throws IOException {
    work.put(ROWS, rows);
    work.put(BYTES, file.sync());
    if (counts != null) {
      work.put(
          COUNTS,
          path -> {
            try (AtomicFile saved = new AtomicFile(path)) {
              counts.write(saved.out());
              saved.commit();
            }
          });
    }
    work.save();
  }

  @Override
  public void commit() throws IOException {
    if (rows == 0) {
      // Even nothing has to be compressed.
      stream().flush();
    }
    endStream();
    if (container == null) {
      file.commit();
    } else {
      Files.copy(part, container.stream());
      container.commit();
    }
  }
}
