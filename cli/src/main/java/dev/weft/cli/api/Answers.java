package dev.weft.cli.api;

import dev.weft.alignment.internals.labels.Transfer;
import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.stages.Draft;
import dev.weft.alignment.pairs.PreparedPair;
import dev.weft.alignment.pipeline.Footprint;
import dev.weft.alignment.pipeline.Internals;
import dev.weft.alignment.pipeline.InvalidPairException;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.avro.SentencePair;
import dev.weft.formats.corpus.Views;
import dev.weft.formats.results.Delivery;
import dev.weft.formats.rows.Row;
import dev.weft.records.PairRecords;
import dev.weft.schemas.JsonRecords;
import dev.weft.store.VersionedModel;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Aligns the pairs of a request, or carries their tags over. Requests take turns at the cores and
 * at the heap, a few pairs at a time. Thread-safe.
 */
final class Answers {
  private static final int GROUP = 32;

  /** Pairs are aligned together for the cache's sake, which long ones outgrow anyway. */
  private static final long GROUP_BYTES = 16 << 20;

  private final ServedModels models;
  private final Tokenizer tokenizer;
  private final int maxTokens;
  private final Semaphore cores;

  /** For pairs and answers. A request has its share of this before it waits for the other. */
  private final Room texts;

  private final Room grids;

  Answers(ServedModels models, Tokenizer tokenizer, int maxTokens, ApiLimits limits) {
    this.models = models;
    this.tokenizer = tokenizer;
    this.maxTokens = maxTokens;
    cores = new Semaphore(limits.threads(), true);
    texts = new Room(limits.textBytes());
    grids = new Room(limits.gridBytes());
  }

  /**
   * An object gets one, and an array an array, in which a pair that cannot be used has its error.
   *
   * @param whenSent takes what is to be done once the answer has left
   */
  byte[] to(byte[] body, boolean transfers, Deadline deadline, Consumer<Runnable> whenSent)
      throws InterruptedException {
    Batch request = new Batch(body);
    texts.require(request.heapBytes(), "the request");
    Room.Share share = texts.take(request.heapBytes(), deadline);
    whenSent.accept(share::close);
    byte[] answer =
        answer(jobs(request, transfers, deadline), request.isArray(), transfers, deadline);
    share.shrinkTo(answer.length);
    return answer;
  }

  private List<Job> jobs(Batch request, boolean transfers, Deadline deadline)
      throws InterruptedException {
    List<Job> jobs = new ArrayList<>();
    ModelChoice choice = new ModelChoice(models, deadline);
    long work = 0;
    for (byte[] pair : request.pairs()) {
      Job job = job(pair, jobs.size() + 1, transfers, choice, request.isArray());
      work += job instanceof Ready ready ? ready.work() : 0;
      if (work > ApiLimits.WORK) {
        throw new Refusal(
            413,
            "too_much_work",
            "the work is over the limit of %d cells at pair %d; send fewer or shorter pairs"
                .formatted(ApiLimits.WORK, jobs.size() + 1));
      }
      jobs.add(job);
    }
    return jobs;
  }

  private byte[] answer(List<Job> jobs, boolean isArray, boolean transfers, Deadline deadline)
      throws InterruptedException {
    ByteArrayOutputStream out = new ByteArrayOutputStream(1 << 12);
    out.writeBytes(isArray ? new byte[] {'['} : new byte[0]);
    for (int start = 0, end; start < jobs.size(); start = end) {
      Footprint group = jobs.get(start).footprint();
      for (end = start + 1;
          end < Math.min(jobs.size(), start + GROUP)
              && group.plus(jobs.get(end).footprint()).bytes() <= GROUP_BYTES;
          end++) {
        group = group.plus(jobs.get(end).footprint());
      }
      try (Room.Share unused = grids.take(group.bytes() + group.scratchBytes(), deadline)) {
        for (byte[] answer : inTurn(jobs.subList(start, end), transfers, deadline)) {
          out.writeBytes(out.size() > 1 ? new byte[] {','} : new byte[0]);
          out.writeBytes(answer);
        }
      }
    }
    out.writeBytes(isArray ? new byte[] {']'} : new byte[0]);
    return out.toByteArray();
  }

  private Job job(
      byte[] pair, int number, boolean transfers, ModelChoice choice, boolean isInABatch)
      throws InterruptedException {
    try {
      Row row = row(pair, number);
      VersionedModel model =
          choice.of(Objects.requireNonNullElse(row.languages(), Languages.UNKNOWN));
      return ready(
          transfers
              ? Views.inWords(Views.tagged(row, false), model.model()).tokenizedBy(Tokenizer.ICU)
              : row.tokenizedBy(tokenizer),
          model);
    } catch (Refusal refusal) {
      if (!isInABatch || refusal.isPassing()) {
        throw refusal;
      }
      return new Refused(refusal);
    }
  }

  private static Row row(byte[] pair, int number) {
    try {
      return Row.of("", number, JsonRecords.sentencePair(pair));
    } catch (IllegalArgumentException e) {
      throw new Refusal(400, "invalid_record", e.getMessage());
    }
  }

  private Ready ready(Row row, VersionedModel model) {
    if (row.problem() != null) {
      throw new Refusal(422, "invalid_labels", row.problem());
    }
    try {
      ModelParts parts = Internals.parts(model.model());
      PreparedPair pair =
          Internals.prepare(
              row.pair(), model.model().languages(), parts.header().tokenizer(), maxTokens);
      Footprint footprint =
          Footprint.of(parts, pair)
              .plus(
                  Transfer.heapBytes(
                      pair.source(), pair.target(), row.cargo().labels().all().size()));
      grids.require(footprint.bytes(), "the pair");
      return new Ready(row, model, pair, footprint);
    } catch (InvalidPairException e) {
      throw new Refusal(422, e.kind().name().toLowerCase(Locale.ROOT), e.getMessage());
    }
  }

  private List<byte[]> inTurn(List<Job> jobs, boolean transfers, Deadline deadline)
      throws InterruptedException {
    if (deadline.nanosLeft() <= 0
        || !cores.tryAcquire(deadline.nanosLeft(), TimeUnit.NANOSECONDS)) {
      throw deadline.missed();
    }
    try {
      List<Draft> drafts =
          jobs.stream()
              .flatMap(
                  job -> job instanceof Ready ready ? Stream.of(ready.draft()) : Stream.empty())
              .toList();
      Draft.linkAll(drafts);
      Iterator<Draft> linked = drafts.iterator();
      List<byte[]> answers = new ArrayList<>();
      for (Job job : jobs) {
        answers.add(
            job instanceof Ready ready
                ? ready.answer(linked.next(), transfers)
                : ((Refused) job).why().toJson());
      }
      return answers;
    } finally {
      cores.release();
    }
  }

  private sealed interface Job {
    default Footprint footprint() {
      return new Footprint(0, 0);
    }
  }

  private record Refused(Refusal why) implements Job {}

  private record Ready(Row row, VersionedModel model, PreparedPair pair, Footprint footprint)
      implements Job {
    long work() {
      return ApiLimits.workOf(
          pair.source().size(), pair.target().size(), row.cargo().labels().all().size());
    }

    Draft draft() {
      return new Draft(Internals.parts(model.model()), pair);
    }

    byte[] answer(Draft draft, boolean transfers) {
      SentencePair input = row.toRecord(row.id(), model.model().languages());
      if (!transfers) {
        return JsonRecords.write(PairRecords.toResult(input, draft, model.version()));
      }
      Delivery delivery = Delivery.of(row, draft);
      return delivery.toJson(
          PairRecords.toResult(input, draft, model.version(), delivery.placed()));
    }
  }
}
