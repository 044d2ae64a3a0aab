package dev.weft.topologies.service;

import dev.weft.alignment.pipeline.Pending;
import dev.weft.alignment.pipeline.Rejection;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.SentencePair;
import dev.weft.topologies.inputs.Containment;
import dev.weft.topologies.inputs.Input;
import dev.weft.topologies.inputs.RejectReason;
import java.util.Locale;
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

    Rejected reject(String stage, Rejection why) {
      return reject(
          RejectReason.valueOf(why.code().toUpperCase(Locale.ROOT)),
          why.isFault() ? Containment.report(stage, input, why.cause()) : why.message());
    }
  }

  record Aligning(Decoded decoded, String modelVersion, Pending pending, float unknownShare)
      implements InFlight {
    @Override
    public Input input() {
      return decoded.input();
    }
  }

  record Encoded(Input input, Bytes value, Headers headers) implements InFlight {}

  record Rejected(Input input, @Nullable String id, RejectReason reason, String detail)
      implements InFlight {}
}
