package dev.weft.alignment.voters;

import dev.weft.alignment.links.Links;
import dev.weft.alignment.text.Languages;
import java.io.IOException;
import java.util.List;
import java.util.ServiceLoader;

/**
 * Adds a voter to Weft from another jar. {@link ServiceLoader} finds it, so the class is public,
 * has a constructor without parameters, and is named in {@code
 * META-INF/services/dev.weft.alignment.voters.VoterProvider}. It must be thread-safe.
 *
 * <p>The voter then has a name in {@code --voters}, a section in each model that is trained with
 * it, a weight that tuning fits, and a processor in the topology.
 */
public interface VoterProvider {
  /** Its name, of lower-case letters, digits and hyphens. */
  String name();

  /** The jar that it is in. A model stores this, and tells it to whoever lacks the voter. */
  String jar();

  /** Its weight in an untuned vote. The default voters weigh 6.5 together. A model stores it. */
  float weight();

  /**
   * What the voter knows once it has seen some more text. A model stores the bytes, and later
   * releases of the jar get them too, so they should start with a version.
   *
   * @param known what it knew before; empty in a training from nothing
   */
  default byte[] learn(byte[] known, Languages languages, List<Example> text) {
    return known;
  }

  /** The voter of one model. It is closed when no aligner or batch uses it any more. */
  BatchVoter open(byte[] known, Languages languages) throws IOException;

  /**
   * A training pair: its words, normalised and in lower case, and the links of Weft's first pass.
   */
  record Example(List<String> source, List<String> target, Links links) {}
}
