package dev.weft.topologies.documents;

import dev.weft.alignment.documents.Bitext;
import dev.weft.alignment.documents.SentenceAlignment;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.DocumentPair;
import dev.weft.topologies.inputs.Input;
import dev.weft.topologies.inputs.RejectReason;
import org.jspecify.annotations.Nullable;

/** What travels between the processors: two documents, or the reason why they give no pairs. */
sealed interface Underway {
  record Split(Input input, DocumentPair record, Languages languages, Bitext documents)
      implements Underway {
    Rejected reject(RejectReason reason, String detail) {
      return new Rejected(input, record.getId(), reason, detail);
    }
  }

  record Paired(Split split, SentenceAlignment result) implements Underway {}

  record Rejected(Input input, @Nullable String id, RejectReason reason, String detail)
      implements Underway {}
}
