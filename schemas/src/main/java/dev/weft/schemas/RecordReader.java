package dev.weft.schemas;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.avro.Schema;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.io.ResolvingDecoder;
import org.apache.avro.specific.SpecificRecordBase;

/** Decodes one kind of record from JSON, or from Avro of any writer's schema. Thread-safe. */
final class RecordReader<T extends SpecificRecordBase> {
  private static final int MAX_WRITERS = 200;

  private final GeneratedCoder<T> coder;

  // Resolving two schemas costs far more than reading a record, so decoders are pooled by writer.
  private final Map<Schema, Queue<ResolvingDecoder>> idleDecoders = new ConcurrentHashMap<>();

  RecordReader(GeneratedCoder<T> coder) {
    this.coder = coder;
  }

  T readJson(byte[] json) throws IOException {
    ByteArrayOutputStream binary = new ByteArrayOutputStream(json.length);
    PlainJson.toBinary(
        json, coder.schema(), EncoderFactory.get().directBinaryEncoder(binary, null));
    return read(coder.schema(), binary.toByteArray(), 0);
  }

  T read(Schema writer, byte[] bytes, int start) throws IOException {
    BinaryCheck.require(writer, bytes, start);
    if (idleDecoders.size() > MAX_WRITERS) {
      idleDecoders.clear();
    }
    Queue<ResolvingDecoder> idle =
        idleDecoders.computeIfAbsent(writer, schema -> new ConcurrentLinkedQueue<>());
    ResolvingDecoder in = idle.poll();
    if (in == null) {
      in = DecoderFactory.get().resolvingDecoder(writer, coder.schema(), null);
    }
    in.configure(DecoderFactory.get().binaryDecoder(bytes, start, bytes.length - start, null));
    T record = coder.blank().get();
    coder.reader().read(record, in);
    in.drain();
    idle.add(in);
    return record;
  }

  /** Words a failure to read. */
  String describe(Exception failure) {
    return "not a "
        + coder.schema().getName()
        + ": "
        + (failure instanceof EOFException ? "it ends too early" : failure.getMessage());
  }
}
