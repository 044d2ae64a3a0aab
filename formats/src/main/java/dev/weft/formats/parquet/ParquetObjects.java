package dev.weft.formats.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.formats.json.ObjectSource;
import dev.weft.formats.text.FileKinds;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.LocalFile;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnPath;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file, as the JSON objects that they stand for. */
public final class ParquetObjects implements ObjectSource {
  private static final int MAX_DEPTH = 32;

  private final String name;
  private final Groups converter;
  private final FileChannel channel;
  private final MessageType schema;
  private final Iterator<BlockMetaData> groups;
  private Supplier<Group> records =
      () -> {
        throw new IllegalStateException();
      };
  private long leftInGroup;
  private long number;
  private @Nullable Group last;
  private final FileMetaData description;

  /** A row with a longer string is no object. */
  public ParquetObjects(InputFile file, int maxChars) throws IOException {
    name = file.name();
    converter = new Groups(maxChars);
    if (!FileKinds.hasAt(0, "PAR1", file.head())) {
      FileKinds.requireText(file, UTF_8);
      throw new IOException(
          name
              + (file.start().startsWith("version https://git-lfs")
                  ? ": is a Git LFS pointer, and not the Parquet file itself; get that with git lfs pull"
                  : ": is text, and not Parquet; name its format with --input-format"));
    }
    // An open file outlives its name.
    try (LocalFile local = new LocalFile(file)) {
      ParquetMetadata footer = footer(local.path());
      description = footer.getFileMetaData();
      schema = footer.getFileMetaData().getSchema();
      groups = footer.getBlocks().iterator();
      channel = FileChannel.open(local.path());
    }
  }

  private ParquetMetadata footer(Path path) throws IOException {
    try (ParquetFileReader reader =
        ParquetFileReader.open(
            new LocalInputFile(path),
            ParquetReadOptions.builder(new PlainParquetConfiguration()).build())) {
      if (reader.getFileMetaData().getSchema().getPaths().stream()
          .anyMatch(column -> column.length > MAX_DEPTH)) {
        throw new Pages.UnfitException("is nested deeper than the limit of " + MAX_DEPTH);
      }
      return reader.getFooter();
    } catch (IOException | RuntimeException e) {
      throw unreadable(e);
    }
  }

  @Override
  public @Nullable ObjectNode next() throws IOException {
    Group record;
    try {
      while (leftInGroup <= 0) {
        if (!groups.hasNext()) {
          return null;
        }
        open(groups.next());
      }
      record = records.get();
    } catch (RuntimeException e) {
      throw unreadable(e);
    }
    last = record;
    leftInGroup--;
    number++;
    return converter.object(record);
  }

  FileMetaData description() {
    return description;
  }

  /** The last row, as it is stored. */
  Group last() {
    return requireNonNull(last);
  }

  @Override
  public long number() {
    return number;
  }

  private void open(BlockMetaData group) {
    leftInGroup = group.getRowCount();
    if (leftInGroup <= 0) {
      return;
    }
    Map<ColumnPath, PageReader> columns = new HashMap<>();
    group
        .getColumns()
        .forEach(
            column ->
                columns.put(
                    column.getPath(),
                    new Pages(channel, column, Runtime.getRuntime().maxMemory() / 6)));
    PageReadStore store =
        new PageReadStore() {
          @Override
          public PageReader getPageReader(ColumnDescriptor column) {
            return requireNonNull(columns.get(ColumnPath.get(column.getPath())));
          }

          @Override
          public long getRowCount() {
            return group.getRowCount();
          }
        };
    records =
        new ColumnIOFactory()
                .getColumnIO(schema)
                .getRecordReader(store, new GroupRecordConverter(schema))
            ::read;
  }

  private IOException unreadable(Exception cause) {
    return new IOException(
        name
            + ": "
            + (cause instanceof Pages.UnfitException
                ? cause.getMessage()
                : "is a Parquet file that is damaged or cut short"
                    + (number > 0 ? ", after row " + number : "")),
        cause);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
