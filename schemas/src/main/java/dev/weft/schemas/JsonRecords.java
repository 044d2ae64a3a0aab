package dev.weft.schemas;

import dev.weft.avro.DocumentPair;
import dev.weft.avro.SentencePair;
import dev.weft.avro.WeftRecord;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * Weft's records as plain JSON. Unlike {@link WeftSerdes}, it needs no Kafka library. Thread-safe.
 */
public final class JsonRecords {
  private JsonRecords() {}

  /** A record as one line of UTF-8, without a line end. */
  public static byte[] write(WeftRecord record) {
    ByteArrayOutputStream out = new ByteArrayOutputStream(1024);
    try {
      PlainJson.write(record, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  /** Reads a pair; throws {@link IllegalArgumentException} if the text is none. */
  public static SentencePair sentencePair(byte[] json) {
    return read(Pairs.READER, json);
  }

  /** Reads two documents; throws {@link IllegalArgumentException} if the text has none. */
  public static DocumentPair documentPair(byte[] json) {
    return read(Documents.READER, json);
  }

  private static <T extends WeftRecord> T read(RecordReader<T> reader, byte[] json) {
    try {
      return reader.readJson(json);
    } catch (IOException | RuntimeException e) {
      throw new IllegalArgumentException(reader.describe(e), e);
    }
  }

  private static final class Documents {
    static final RecordReader<DocumentPair> READER =
        new RecordReader<>(GeneratedCoder.DOCUMENT_PAIR);
  }

  private static final class Pairs {
    static final RecordReader<SentencePair> READER =
        new RecordReader<>(GeneratedCoder.SENTENCE_PAIR);
  }
}
