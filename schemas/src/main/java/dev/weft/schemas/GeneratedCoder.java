package dev.weft.schemas;

import dev.weft.avro.AlignedPair;
import dev.weft.avro.DocumentPair;
import dev.weft.avro.SentencePair;
import java.io.IOException;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.ResolvingDecoder;
import org.apache.avro.specific.SpecificRecordBase;

/**
 * Calls the coders that Avro generates into each record class. They are quicker than its generic
 * path.
 */
record GeneratedCoder<T extends SpecificRecordBase>(
    Schema schema, Supplier<T> blank, Writer<T> writer, Reader<T> reader) {
  static final GeneratedCoder<SentencePair> SENTENCE_PAIR =
      new GeneratedCoder<>(
          SentencePair.getClassSchema(),
          SentencePair::new,
          SentencePair::customEncode,
          SentencePair::customDecode);

  static final GeneratedCoder<AlignedPair> ALIGNED_PAIR =
      new GeneratedCoder<>(
          AlignedPair.getClassSchema(),
          AlignedPair::new,
          AlignedPair::customEncode,
          AlignedPair::customDecode);

  static final GeneratedCoder<DocumentPair> DOCUMENT_PAIR =
      new GeneratedCoder<>(
          DocumentPair.getClassSchema(),
          DocumentPair::new,
          DocumentPair::customEncode,
          DocumentPair::customDecode);

  interface Writer<T> {
    void write(T record, Encoder out) throws IOException;
  }

  interface Reader<T> {
    void read(T record, ResolvingDecoder in) throws IOException;
  }
}
