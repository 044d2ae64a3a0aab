package dev.weft.formats.parquet;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.AlignedPair;
import dev.weft.formats.results.Result;
import dev.weft.formats.results.ResultFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.parquet.avro.AvroParquetWriter;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;

/**
 * Each {@code AlignedPair} as a row of one Parquet file. Until it gets there, it is a line with its
 * Avro in base64.
 */
public final class ParquetResults implements ResultFormat {
  static final long GROUP_BYTES = 16 << 20;

  /** The marker and the fingerprint before a single object. */
  private static final int HEADER_BYTES = 10;

  @Override
  public String format(Result result, int k) {
    return frame(result.record().get());
  }

  /** A row with its number as id, and nothing else. */
  @Override
  public String placeholder(long number) {
    return frame(
        AlignedPair.newBuilder()
            .setId(Long.toString(number))
            .setSourceLang(Languages.UNDETERMINED)
            .setTargetLang(Languages.UNDETERMINED)
            .setSource("")
            .setTarget("")
            .setSourceTokens(List.of())
            .setTargetTokens(List.of())
            .setLinks(List.of())
            .setScore(0)
            .setModelVersion("")
            .build());
  }

  private static String frame(AlignedPair record) {
    try {
      return Base64.getEncoder().encodeToString(record.toByteBuffer().array()) + "\n";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The library datasets of Hugging Face cannot load a map, so the metadata are a list of entries.
   * Avro has the same bytes for both.
   */
  private static Schema rowSchema() {
    Schema entry =
        SchemaBuilder.record("Entry")
            .fields()
            .requiredString("key")
            .requiredString("value")
            .endRecord();
    List<Schema.Field> fields =
        AlignedPair.getClassSchema().getFields().stream()
            .map(
                field ->
                    field.schema().getType() == Schema.Type.MAP
                        ? new Schema.Field(field.name(), Schema.createArray(entry), field.doc())
                        : new Schema.Field(field, field.schema()))
            .toList();
    return Schema.createRecord("AlignedRow", null, null, false, fields);
  }

  @Override
  public OutputStream container(OutputStream file) throws IOException {
    PlainParquetConfiguration settings = new PlainParquetConfiguration();
    settings.setBoolean("parquet.avro.write-old-list-structure", false);
    Schema schema = rowSchema();
    GenericDatumReader<GenericRecord> rows = new GenericDatumReader<>(schema);
    ParquetWriter<GenericRecord> writer =
        AvroParquetWriter.<GenericRecord>builder(new Target(file))
            .withConf(settings)
            .withSchema(schema)
            .withDataModel(GenericData.get())
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withCodecFactory(new SnappyPages())
            .withRowGroupSize(GROUP_BYTES)
            .build();
    return new OutputStream() {
      private final ByteArrayOutputStream line = new ByteArrayOutputStream();

      @Override
      public void write(int next) throws IOException {
        write(new byte[] {(byte) next}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int start, int length) throws IOException {
        int from = start;
        for (int at = start; at < start + length; at++) {
          if (bytes[at] == '\n') {
            line.write(bytes, from, at - from);
            byte[] avro = Base64.getDecoder().decode(line.toByteArray());
            writer.write(
                rows.read(
                    null,
                    DecoderFactory.get()
                        .binaryDecoder(avro, HEADER_BYTES, avro.length - HEADER_BYTES, null)));
            line.reset();
            from = at + 1;
          }
        }
        line.write(bytes, from, start + length - from);
      }

      @Override
      public void close() throws IOException {
        writer.close();
      }
    };
  }

  /** A stream as the writer's file. */
  record Target(OutputStream out) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSize) {
      return new PositionOutputStream() {
        private long position;

        @Override
        public long getPos() {
          return position;
        }

        @Override
        public void write(int next) throws IOException {
          out.write(next);
          position++;
        }

        @Override
        public void write(byte[] bytes, int start, int length) throws IOException {
          out.write(bytes, start, length);
          position += length;
        }

        @Override
        public void close() throws IOException {
          out.close();
        }
      };
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return create(blockSize);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
