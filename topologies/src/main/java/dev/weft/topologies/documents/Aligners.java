package dev.weft.topologies.documents;

import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.pipeline.SentenceAligner;
import dev.weft.alignment.text.Languages;
import dev.weft.store.Coverage;
import dev.weft.store.LiveModels;
import dev.weft.store.time.Time;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** Gives each language pair the best aligner of sentences that there is for it now. Thread-safe. */
public final class Aligners implements Progress {
  /** How long a document waits for a model that is being loaded. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final SentenceAligner plain;
  private final LiveModels models;
  private final Runnable loadSoon;
  private final Time time;
  private final AtomicLong work = new AtomicLong();
  private volatile boolean isStopped;

  /** The plain aligner serves where no model does. */
  public Aligners(SentenceAligner plain, LiveModels models, Runnable loadSoon, Time time) {
    this.plain = plain.progress(this);
    this.models = models;
    this.loadSoon = loadSoon;
    this.time = time;
  }

  SentenceAligner of(Languages languages) {
    Languages own = models.served(languages);
    Languages served =
        models.exists(own) || !models.mayNeedNoCorpus(Coverage.STRAYS) ? own : Coverage.STRAYS;
    AtomicReference<LiveModels.@Nullable Serving> found = new AtomicReference<>();
    time.await(
        PATIENCE,
        () -> {
          advance(1);
          if (models.ask(served)) {
            loadSoon.run();
          }
          found.set(models.get(served));
          return found.get() != null || !models.exists(served) || models.lack(served).isPresent();
        });
    LiveModels.Serving serving = found.get();
    return serving == null ? plain : plain.model(serving.model().model());
  }

  @Override
  public void advance(long units) {
    work.incrementAndGet();
    if (isStopped) {
      InterruptException stop = new InterruptException("the documents are read again later");
      // Making it has interrupted the thread, which must still close its clients.
      Thread.interrupted();
      throw stop;
    }
  }

  /** It rises for as long as a document is being worked on. */
  long work() {
    return work.get();
  }

  /** Makes the work on documents throw, so that they stay uncommitted. */
  void stop() {
    isStopped = true;
  }
}
