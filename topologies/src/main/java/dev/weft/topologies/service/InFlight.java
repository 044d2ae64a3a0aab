package dev.weft.topologies.service;

import dev.weft.alignment.internals.stages.Draft;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.SentencePair;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/** What travels between the processors: a pair being aligned, or the reason why it is not. */
sealed interface InFlight {
  /** The record as it arrived. */
  Input input();

  /** A record that holds a pair of well-formed languages. */
  record Decoded(Input input, SentencePair pair, Languages languages) implements InFlight {
    Rejected reject(RejectReason reason, String detail) {
      return new Rejected(input, pair.getId(), reason, detail);
    }
  }

  record Aligning(Input input, SentencePair pair, String modelVersion, Draft draft)
      implements InFlight {
    Rejected reject(RejectReason reason, String detail) {
      return new Rejected(input, pair.getId(), reason, detail);
    }
  }

  record Encoded(Input input, Bytes value, Headers headers) implements InFlight {}

  record Rejected(Input input, @Nullable String id, RejectReason reason, String detail)
      implements InFlight {}
}
