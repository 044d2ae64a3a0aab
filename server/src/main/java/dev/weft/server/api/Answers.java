package dev.weft.server.api;

import dev.weft.alignment.pairs.PreparedPair;
import dev.weft.alignment.pipeline.Aligner;
import dev.weft.alignment.pipeline.Alignment;
import dev.weft.alignment.pipeline.Outcome;
import dev.weft.alignment.pipeline.Pending;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.avro.AlignedPair;
import dev.weft.formats.corpus.Views;
import dev.weft.formats.results.Delivery;
import dev.weft.formats.rows.Row;
import dev.weft.records.PairRecords;
import dev.weft.schemas.JsonRecords;
import dev.weft.store.Coverage;
import dev.weft.store.VersionedModel;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Aligns the pairs of a request, or carries their tags over. Requests take turns at the cores and
 * at the heap, a few pairs at a time. Thread-safe.
 */
final class Answers {
  private final ServedModels models;
  private final Tokenizer tokenizer;
  private final int maxTokens;
  private final Turns turns;

  Answers(ServedModels models, Tokenizer tokenizer, int maxTokens, Turns turns) {
    this.models = models;
    this.tokenizer = tokenizer;
    this.maxTokens = maxTokens;
    this.turns = turns;
  }

  /**
   * An object gets one, and an array an array, in which a pair that cannot be used has its error.
   *
   * @param whenSent takes what is to be done once the answer has left
   */
  byte[] to(byte[] body, boolean transfers, Deadline deadline, Consumer<Runnable> whenSent)
      throws InterruptedException {
    Batch request = new Batch(body);
    Room.Share share = turns.admit(request, deadline, whenSent);
    byte[] answer =
        answer(jobs(request, transfers, deadline), request.isArray(), transfers, deadline);
    share.shrinkTo(answer.length);
    return answer;
  }

  private List<Job> jobs(Batch request, boolean transfers, Deadline deadline) {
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
    List<Pending> pending =
        jobs.stream()
            .flatMap(
                job -> job instanceof Ready ready ? Stream.of(ready.pending()) : Stream.empty())
            .toList();
    Iterator<List<Pending>> groups = Pending.inGroups(pending, turns.bytes()).iterator();
    Iterator<Outcome> outcomes = Collections.emptyIterator();
    ByteArrayOutputStream out = new ByteArrayOutputStream(1 << 12);
    out.writeBytes(isArray ? new byte[] {'['} : new byte[0]);
    for (Job job : jobs) {
      out.writeBytes(out.size() > 1 ? new byte[] {','} : new byte[0]);
      if (job instanceof Ready ready) {
        outcomes = outcomes.hasNext() ? outcomes : inTurn(groups.next(), deadline).iterator();
        out.writeBytes(ready.answer(outcomes.next().orElseThrow(), transfers));
      } else {
        out.writeBytes(((Refused) job).why().toJson());
      }
    }
    out.writeBytes(isArray ? new byte[] {']'} : new byte[0]);
    return out.toByteArray();
  }

  private Job job(
      byte[] pair, int number, boolean transfers, ModelChoice choice, boolean isInABatch) {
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
    Pending pending =
        Aligner.of(model.model()).maxTokens(maxTokens).admit(row.pair(), row.cargo().labels());
    pending
        .rejection()
        .ifPresent(
            why -> {
              why.throwIfFault();
              throw new Refusal(422, why.code(), why.message());
            });
    turns.require(pending.heapBytes(), "the pair");
    return new Ready(row, model, pending);
  }

  private List<Outcome> inTurn(List<Pending> group, Deadline deadline) throws InterruptedException {
    return turns.take(Pending.heapBytes(group), deadline, () -> Pending.finish(group));
  }

  private sealed interface Job {}

  private record Refused(Refusal why) implements Job {}

  private record Ready(Row row, VersionedModel model, Pending pending) implements Job {
    /** The model for strays is for no languages of its own. */
    Languages languages() {
      Languages own = model.model().languages();
      return own.equals(Coverage.STRAYS)
          ? Objects.requireNonNullElse(row.languages(), Languages.UNKNOWN)
          : own;
    }

    long work() {
      PreparedPair pair = pending.pair();
      return ApiLimits.workOf(
          pair.source().size(), pair.target().size(), row.cargo().labels().all().size());
    }

    byte[] answer(Alignment aligned, boolean transfers) {
      AlignedPair result =
          PairRecords.toResult(row.toRecord(row.id(), languages()), aligned, model.version());
      return transfers ? Delivery.of(row, aligned).toJson(result) : JsonRecords.write(result);
    }
  }
}
