package dev.weft.alignment.pipeline;

import dev.weft.alignment.documents.Bitext;
import dev.weft.alignment.documents.Document;
import dev.weft.alignment.documents.SentenceAlignment;
import dev.weft.alignment.encoders.Encoder;
import dev.weft.alignment.encoders.EncoderId;
import dev.weft.alignment.encoders.EncoderLibrary;
import dev.weft.alignment.internals.sentences.Knowledge;
import dev.weft.alignment.internals.sentences.Rounds;
import dev.weft.alignment.internals.voters.encoder.Encoders;
import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.parallel.Workers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds which sentences of two documents translate each other. It needs no model: it learns from
 * the documents that it is given together. The number of threads changes no result. Immutable and
 * thread-safe.
 *
 * <pre>{@code
 * SentenceAlignment result =
 *     SentenceAligner.create().align(Document.of(english, "en"), Document.of(german, "de"));
 * result.pairs().forEach(pair -> print(result.source(pair), result.target(pair)));
 * }</pre>
 */
public final class SentenceAligner {
  /** Documents are learnt together until they have so many characters. */
  private static final int BATCH_CHARS = 4_000_000;

  private final @Nullable Model model;
  private final List<Encoder> encoders;
  private final Workers workers;

  private SentenceAligner(@Nullable Model model, List<Encoder> encoders, Workers workers) {
    this.model = model;
    this.encoders = encoders;
    this.workers = workers;
  }

  /** One that knows nothing yet, and works on the calling thread. */
  public static SentenceAligner create() {
    return new SentenceAligner(null, List.of(), Workers.SERIAL);
  }

  /** One that also has the words of a model, and its encoder unless it has one already. */
  public SentenceAligner model(Model known) {
    return new SentenceAligner(known, encoders, workers)
        .encoders(encoders.isEmpty() ? known.description().encoders() : List.of());
  }

  /** One with a pretrained encoder. The names are those of {@link TrainingOptions#encoder}. */
  public SentenceAligner encoder(String name) throws IOException {
    return encoders(
        EncoderLibrary.installed().find(name, EncoderLibrary.USUAL_LAYER, workers.progress()));
  }

  /** The same for encoders that have been found. With none, it stays as it is. */
  public SentenceAligner encoders(List<EncoderId> ids) {
    return ids.isEmpty()
        ? this
        : new SentenceAligner(
            model, ids.stream().map(id -> Encoders.get(id, workers.progress())).toList(), workers);
  }

  /** One that spreads its work over so many threads. */
  public SentenceAligner threads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("an aligner needs at least one thread");
    }
    return new SentenceAligner(model, encoders, new Workers(count, workers.progress()));
  }

  /** One that reports often. What the listener throws ends the work, and reaches the caller. */
  public SentenceAligner progress(Progress listener) {
    return new SentenceAligner(model, encoders, new Workers(workers.threads(), listener));
  }

  /** The groups of two documents. */
  public SentenceAlignment align(Document source, Document target) {
    return align(List.of(new Bitext(source, target))).get(0);
  }

  /** Those of many in the same two languages, in their order. Each gains from the others. */
  public List<SentenceAlignment> align(List<Bitext> documents) {
    Series series = series();
    List<SentenceAlignment> results = new ArrayList<>();
    documents.forEach(pair -> results.addAll(series.add(pair)));
    results.addAll(series.finish());
    return results;
  }

  /** For more documents than fit in memory. It gives what {@link #align(List)} would. */
  public Series series() {
    return new Series();
  }

  /** Aligns documents in batches, and each batch has the words of the last. Not thread-safe. */
  public final class Series {
    private final List<Bitext> batch = new ArrayList<>();
    private long chars;
    private @Nullable Knowledge last;

    private Series() {}

    /** Returns the results that are ready, in order; mostly none. */
    public List<SentenceAlignment> add(Bitext documents) {
      batch.add(documents);
      // An empty document takes room too.
      chars += 100L + documents.source().length() + documents.target().length();
      return chars < BATCH_CHARS ? List.of() : finish();
    }

    /** Returns all that are left. */
    public List<SentenceAlignment> finish() {
      if (batch.isEmpty()) {
        return List.of();
      }
      List<Knowledge> known =
          Stream.concat(
                  Stream.ofNullable(model)
                      .filter(one -> !one.parts().isBlank())
                      .map(Model::knowledge),
                  Stream.ofNullable(last))
              .toList();
      Rounds rounds = new Rounds(List.copyOf(batch), known, encoders, workers);
      batch.clear();
      chars = 0;
      List<SentenceAlignment> results = rounds.run();
      last = rounds.learnt().orElse(last);
      return results;
    }
  }
}
