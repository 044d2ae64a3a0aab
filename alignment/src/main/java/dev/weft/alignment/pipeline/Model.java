package dev.weft.alignment.pipeline;

import dev.weft.alignment.encoders.EncoderId;
import dev.weft.alignment.encoders.EncoderLibrary;
import dev.weft.alignment.encoders.MissingEncoderException;
import dev.weft.alignment.internals.groundwork.binary.Lazy;
import dev.weft.alignment.internals.groundwork.corpus.UnknownWords;
import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.sentences.Knowledge;
import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.transfer.Label;
import dev.weft.alignment.transfer.Labels;
import java.io.IOException;
import java.util.List;

/** Everything needed to align pairs of one language pair. Immutable and thread-safe. */
public final class Model {
  private final ModelParts parts;
  private final Description description;
  private final Lazy<Knowledge> knowledge;
  private final List<String> keptPairs;

  /** For the engine's own packages. It is no part of the API. */
  public Model(ModelParts parts) {
    this(parts, List.of());
  }

  private Model(ModelParts parts, List<String> keptPairs) {
    this.keptPairs = keptPairs;
    this.parts = parts;
    description = Description.of(parts);
    knowledge = new Lazy<>(() -> Knowledge.of(parts.words(), parts.firstPass(), Workers.SERIAL));
  }

  /** For the engine's own packages. It is no part of the API. */
  public ModelParts parts() {
    return parts;
  }

  /**
   * All its pairs as lines of tokens, or none. They are not in its file, and no part of the API.
   */
  public List<String> keptPairs() {
    return keptPairs;
  }

  /** The same model with such lines. It is no part of the API. */
  public Model keeping(List<String> pairs) {
    return new Model(parts, List.copyOf(pairs));
  }

  /** Its first pass, turned once into the form in which sentences are aligned with it. */
  Knowledge knowledge() {
    return knowledge.get();
  }

  /** The languages that it was trained on. */
  public Languages languages() {
    return description.languages();
  }

  /** How it was made. */
  public Description description() {
    return description;
  }

  /** How many pairs its last training from nothing had, before any update. */
  public long foundingPairs() {
    return parts.history().foundingPairs();
  }

  /** The {@link Pending#unknownShare} to expect in more text of the kind that it has learnt. */
  public float expectedUnknownShare() {
    return UnknownWords.expectedShare(parts.words());
  }

  /** Whether an encoder gives it good links for words that it has not learnt. */
  public boolean needsNoCorpus() {
    return parts.needsNoCorpus();
  }

  /**
   * Downloads and quantises its encoders now, with a progress report, and not at the first pair.
   */
  public void fetchEncoders(Progress progress) {
    for (EncoderId id : description.encoders()) {
      try {
        EncoderLibrary.installed().fetch(id, progress);
      } catch (IOException e) {
        throw new MissingEncoderException(id, e);
      }
    }
  }

  /**
   * Aligns a pair; throws {@link InvalidPairException} if that is not possible. An {@link Aligner}
   * is quicker for many.
   */
  public Alignment align(Pair pair) {
    return Aligner.of(this).align(pair).orElseThrow();
  }

  /**
   * Carries labels from the source of a pair to its target. They come back in the same order, each
   * with a confidence, and nest as they did.
   *
   * @throws IllegalArgumentException if a label is not within the source, or the pair cannot be
   *     aligned
   */
  public List<Label> transfer(Pair pair, List<Label> labels) {
    return Aligner.of(this)
        .wanting(Want.LABELS)
        .admit(pair, Labels.of(labels))
        .outcome()
        .orElseThrow()
        .labels();
  }

  /** The pairs that have been corrected, with their tokens. */
  public List<GoldPair> corrections() {
    return parts.corrections().entries().stream()
        .map(
            one ->
                new GoldPair(
                    new Pair(
                        String.join(" ", one.source()),
                        String.join(" ", one.target()),
                        one.source(),
                        one.target(),
                        List.of(),
                        null),
                    one.links()))
        .toList();
  }
}
