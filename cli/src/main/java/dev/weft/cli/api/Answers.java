package dev.weft.cli.api;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weft.alignment.flow.Draft;
import dev.weft.alignment.flow.PreparedPair;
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
import dev.weft.schemas.json.JsonFaults;
import dev.weft.store.VersionedModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Aligns the pairs of a request, or carries their tags over. Requests take turns at the cores, a
 * few pairs at a time. Thread-safe.
 */
final class Answers {
  private static final int GROUP = 32;

  private final ObjectMapper json =
      new ObjectMapper(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(JsonFaults.MAX_DEPTH).build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  private final ServedModels models;
  private final Tokenizer tokenizer;
  private final int maxTokens;
  private final Semaphore cores;

  Answers(ServedModels models, Tokenizer tokenizer, int maxTokens, int threads) {
    this.models = models;
    this.tokenizer = tokenizer;
    this.maxTokens = maxTokens;
    cores = new Semaphore(threads, true);
  }

  /**
   * An object gets one, and an array an array, in which a pair that cannot be used has its error.
   */
  byte[] to(byte[] body, boolean transfers, Deadline deadline)
      throws IOException, InterruptedException {
    JsonNode request = parse(body);
    List<Job> jobs = new ArrayList<>();
    ModelChoice choice = new ModelChoice(models, deadline);
    long work = 0;
    for (JsonNode pair : request.isArray() ? request : List.of(request)) {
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
    ByteArrayOutputStream out =
        new ByteArrayOutputStream(Math.min(ApiLimits.BODY_BYTES, 12 * body.length));
    out.writeBytes(request.isArray() ? new byte[] {'['} : new byte[0]);
    for (int start = 0; start < jobs.size(); start += GROUP) {
      for (byte[] answer :
          inTurn(jobs.subList(start, Math.min(jobs.size(), start + GROUP)), transfers, deadline)) {
        out.writeBytes(out.size() > 1 ? new byte[] {','} : new byte[0]);
        out.writeBytes(answer);
      }
    }
    out.writeBytes(request.isArray() ? new byte[] {']'} : new byte[0]);
    return out.toByteArray();
  }

  private JsonNode parse(byte[] body) {
    JsonNode request;
    try {
      request = json.readTree(body);
    } catch (IOException e) {
      throw new Refusal(
          400,
          "invalid_json",
          e instanceof JsonProcessingException fault
              ? JsonFaults.describe(fault) + "; send one object, or one array of them"
              : "invalid JSON: it is not UTF-8");
    }
    if (!request.isContainerNode()) {
      throw new Refusal(
          400,
          "invalid_json",
          "the body must be a pair such as {\"source\": \"…\", \"target\": \"…\"}, or an array of pairs");
    }
    if (request.isArray() && request.size() > ApiLimits.PAIRS) {
      throw new Refusal(
          413,
          "too_many_pairs",
          "the batch has %d pairs, over the limit of %d"
              .formatted(request.size(), ApiLimits.PAIRS));
    }
    return request;
  }

  private Job job(
      JsonNode pair, int number, boolean transfers, ModelChoice choice, boolean isInABatch)
      throws IOException, InterruptedException {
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

  private Row row(JsonNode pair, int number) throws IOException {
    try {
      return Row.of("", number, JsonRecords.sentencePair(json.writeValueAsBytes(pair)));
    } catch (IllegalArgumentException e) {
      throw new Refusal(400, "invalid_record", e.getMessage());
    }
  }

  private Ready ready(Row row, VersionedModel model) {
    if (row.problem() != null) {
      throw new Refusal(422, "invalid_labels", row.problem());
    }
    try {
      return new Ready(
          row,
          model,
          Internals.prepare(
              row.pair(),
              model.model().languages(),
              Internals.parts(model.model()).description().tokenizer(),
              maxTokens));
    } catch (InvalidPairException e) {
      throw new Refusal(422, e.kind().name().toLowerCase(Locale.ROOT), e.getMessage());
    }
  }

  private List<byte[]> inTurn(List<Job> jobs, boolean transfers, Deadline deadline)
      throws InterruptedException {
    if (deadline.nanosLeft() <= 0
        || !cores.tryAcquire(deadline.nanosLeft(), TimeUnit.NANOSECONDS)) {
      throw new Refusal(
          503,
          "timed_out",
          "the request was not done within " + deadline.describe() + "; the server is busy");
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

  private sealed interface Job {}

  private record Refused(Refusal why) implements Job {}

  private record Ready(Row row, VersionedModel model, PreparedPair pair) implements Job {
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
