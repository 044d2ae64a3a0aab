package dev.weft.topologies.retraining;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.ModelManifest;
import org.jspecify.annotations.Nullable;

/**
 * Where one language pair stands.
 *
 * @param learnt the pairs of the sample before this sequence number have had their round
 * @param model the live one, if there is one
 */
record Backlog(Languages languages, Extent extent, long learnt, @Nullable ModelManifest model) {
  long pairs() {
    return extent.next() - learnt;
  }
}
