package dev.weft.formats.parquet;

import com.github.luben.zstd.Zstd;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.jspecify.annotations.Nullable;

/**
 * The pages of one column of a row group, read one at a time. The library's own reader holds a
 * whole group.
 */
final class Pages implements PageReader {
  private static final ParquetMetadataConverter ENCODINGS = new ParquetMetadataConverter();

  private final FileChannel file;
  private final ColumnChunkMetaData column;
  private final long maxPageBytes;
  private long position;
  private long values;
  private @Nullable PageHeader header;

  Pages(FileChannel file, ColumnChunkMetaData column, long maxPageBytes) {
    this.file = file;
    this.column = column;
    this.maxPageBytes = maxPageBytes;
    position = column.getStartingPos();
  }

  /** The file is sound, but this is a reason why it cannot be read. */
  static final class UnfitException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UnfitException(String message) {
      super(message);
    }
  }

  @Override
  public long getTotalValueCount() {
    return column.getValueCount();
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    try {
      PageHeader page = header();
      if (!page.isSetDictionary_page_header()) {
        return null;
      }
      int size = page.getDictionary_page_header().getNum_values();
      Objects.checkIndex(size, page.getUncompressed_page_size() + 1);
      return new DictionaryPage(
          unpacked(body(), page.getUncompressed_page_size()),
          size,
          ENCODINGS.getEncoding(page.getDictionary_page_header().getEncoding()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public @Nullable DataPage readPage() {
    try {
      while (values < column.getValueCount()) {
        PageHeader page = header();
        byte[] body = body();
        if (page.isSetData_page_header() || page.isSetData_page_header_v2()) {
          DataPage data = page.isSetData_page_header() ? first(page, body) : second(page, body);
          values += data.getValueCount();
          return data;
        }
      }
      return null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private DataPage first(PageHeader page, byte[] body) throws IOException {
    DataPageHeader data = page.getData_page_header();
    return new DataPageV1(
        unpacked(body, page.getUncompressed_page_size()),
        data.getNum_values(),
        page.getUncompressed_page_size(),
        column.getStatistics(),
        ENCODINGS.getEncoding(data.getRepetition_level_encoding()),
        ENCODINGS.getEncoding(data.getDefinition_level_encoding()),
        ENCODINGS.getEncoding(data.getEncoding()));
  }

  /** Version 2 leaves the levels uncompressed, before the values. */
  private DataPage second(PageHeader page, byte[] body) throws IOException {
    DataPageHeaderV2 data = page.getData_page_header_v2();
    int repetitions = data.getRepetition_levels_byte_length();
    int levels = repetitions + data.getDefinition_levels_byte_length();
    byte[] rest = Arrays.copyOfRange(body, levels, body.length);
    return DataPageV2.uncompressed(
        data.getNum_rows(),
        data.getNum_nulls(),
        data.getNum_values(),
        BytesInput.from(body, 0, repetitions),
        BytesInput.from(body, repetitions, levels - repetitions),
        ENCODINGS.getEncoding(data.getEncoding()),
        data.isIs_compressed() && rest.length > 0
            ? unpacked(rest, page.getUncompressed_page_size() - levels)
            : BytesInput.from(rest),
        column.getStatistics());
  }

  private PageHeader header() throws IOException {
    if (header == null) {
      header = Util.readPageHeader(Channels.newInputStream(file.position(position)));
      position = file.position();
      if (Math.max(header.getCompressed_page_size(), header.getUncompressed_page_size())
          > maxPageBytes) {
        throw new UnfitException(
            "has a page that unpacks to more than %d MB, its share of the heap; raise -Xmx in JAVA_OPTS"
                .formatted(maxPageBytes >> 20));
      }
    }
    return header;
  }

  private byte[] body() throws IOException {
    PageHeader page = header();
    byte[] body =
        Channels.newInputStream(file.position(position)).readNBytes(page.getCompressed_page_size());
    CRC32 checksum = new CRC32();
    checksum.update(body);
    if (body.length < page.getCompressed_page_size()
        || (page.isSetCrc() && page.getCrc() != (int) checksum.getValue())) {
      throw new IOException("a page is damaged");
    }
    position += body.length;
    header = null;
    return body;
  }

  private BytesInput unpacked(byte[] packed, int size) throws IOException {
    byte[] bytes = new byte[size];
    long found =
        switch (column.getCodec()) {
          case UNCOMPRESSED -> new ByteArrayInputStream(packed).readNBytes(bytes, 0, size);
          case SNAPPY ->
              new SnappyDecompressor().decompress(packed, 0, packed.length, bytes, 0, size);
          case LZ4_RAW ->
              new Lz4Decompressor().decompress(packed, 0, packed.length, bytes, 0, size);
          case ZSTD -> Zstd.decompress(bytes, packed);
          case GZIP -> gunzip(packed, bytes);
          default ->
              throw new UnfitException(
                  "is compressed with %s; write it with snappy, zstd, gzip or lz4_raw"
                      .formatted(column.getCodec().name().toLowerCase(Locale.ROOT)));
        };
    if (found != size) {
      throw new IOException("a page is damaged");
    }
    return BytesInput.from(bytes);
  }

  private static int gunzip(byte[] packed, byte[] into) throws IOException {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
      return in.readNBytes(into, 0, into.length);
    }
  }
}
