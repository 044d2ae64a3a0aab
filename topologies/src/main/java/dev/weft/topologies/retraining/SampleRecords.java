package dev.weft.topologies.retraining;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.SentencePair;
import dev.weft.records.PairRecords;
import dev.weft.schemas.WeftSerdes;
import it.unimi.dsi.fastutil.HashCommon;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.StringTokenizer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.utils.Utils;

/** The keys and values of the job's topics and of its store, in format 1. See docs/formats.md. */
final class SampleRecords {
  static final String EXTENTS = "1/extent/";

  private static final Serde<SentencePair> PAIRS = new WeftSerdes().sentencePair();

  private SampleRecords() {}

  /** The key of a pair on its way to the store. */
  static String nameOf(Languages languages) {
    return languages.source() + "/" + languages.target();
  }

  static Languages languagesOf(String name) {
    return new Languages(
        name.substring(0, name.indexOf('/')), name.substring(name.indexOf('/') + 1));
  }

  /** As Kafka's producer chooses it from the key. */
  static int partitionOf(String name, int partitions) {
    return Utils.toPositive(Utils.murmur2(name.getBytes(UTF_8))) % partitions;
  }

  static String pairKey(String name, long sequence) {
    return "1/pair/" + name + "/" + HexFormat.of().toHexDigits(sequence);
  }

  static long sequenceOf(String pairKey) {
    return HexFormat.fromHexDigitsToLong(pairKey.substring(pairKey.lastIndexOf('/') + 1));
  }

  /** The key that says that the sample has the pair with this value. */
  static String seenKey(String name, byte[] value) {
    return "1/seen/" + name + "/" + HexFormat.of().formatHex(value, 0, Long.BYTES);
  }

  /** The pair's hash, and the pair in single-object encoding. */
  static byte[] encode(SentencePair pair) {
    byte[] bytes = PAIRS.serializer().serialize("", pair);
    return ByteBuffer.allocate(Long.BYTES + bytes.length).putLong(hash(pair)).put(bytes).array();
  }

  static Pair decode(byte[] value) {
    return PairRecords.toPair(
        PAIRS.deserializer().deserialize("", Arrays.copyOfRange(value, Long.BYTES, value.length)));
  }

  /** Pairs that differ only in case or spacing are the same pair. */
  private static long hash(SentencePair pair) {
    long hash = 0;
    for (String text : List.of(pair.getSource(), pair.getTarget())) {
      for (StringTokenizer words = new StringTokenizer(text, " \t"); words.hasMoreTokens(); ) {
        String word = words.nextToken();
        for (int at = 0; at < word.length(); at++) {
          hash = HashCommon.mix(hash + Character.toLowerCase(word.charAt(at)));
        }
        hash = HashCommon.mix(hash + ' ');
      }
      hash = HashCommon.murmurHash3(hash + 1);
    }
    return hash;
  }
}
