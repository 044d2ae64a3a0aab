package dev.weft.cli.service;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.ModelManifest;
import dev.weft.topologies.status.Status;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A status for a person to read. */
public final class StatusText {
  private final Status status;
  private final List<String> lines = new ArrayList<>();

  private StatusText(Status status) {
    this.status = status;
  }

  public static List<String> of(Status status) {
    StatusText text = new StatusText(status);
    text.addSummary();
    text.addLanguages();
    text.addRounds();
    text.addRejects();
    return text.lines;
  }

  private void addSummary() {
    line("aligners    %s", status.aligning() ? "running" : "none is running");
    line("retraining  %s", status.retraining() ? "running" : "no job is running");
    line(
        "rate        %,.1f results a second, in the last minute",
        status.rates().values().stream().mapToDouble(rate -> rate).sum());
    line("lag         %,d input records", status.lag());
    line(
        "waiting     %,d pairs for a model, %,d to be learnt",
        status.waiting().values().stream().mapToLong(Status.Waiting::forModel).sum(),
        status.waiting().values().stream().mapToLong(Status.Waiting::forLearning).sum());
    status.recordVersion().ifPresent(version -> line("records     version %d", version));
  }

  private void addLanguages() {
    List<Languages> all =
        Stream.of(status.models(), status.rates(), status.waiting())
            .flatMap(byLanguages -> byLanguages.keySet().stream())
            .distinct()
            .sorted(Comparator.comparing(Languages::toString))
            .toList();
    if (all.isEmpty()) {
      line("models      none");
      return;
    }
    String row =
        "%-"
            + Math.max(9, all.stream().mapToInt(one -> one.toString().length()).max().orElseThrow())
            + "s  %-16s  %-7s  %11s  %-12s  %8s  %9s";
    line("");
    line(row, "languages", "model", "preset", "pairs", "published", "rate", "waiting");
    for (Languages languages : all) {
      Optional<ModelManifest> model = Optional.ofNullable(status.models().get(languages));
      Status.Waiting waiting = status.waiting().getOrDefault(languages, new Status.Waiting(0, 0));
      line(
          row,
          languages,
          model.map(ModelManifest::getVersion).orElse("-"),
          model.map(ModelManifest::getPreset).orElse("-"),
          model.map(live -> String.format(Locale.ROOT, "%,d", live.getTrainingPairs())).orElse("-"),
          model.map(live -> ago(Instant.ofEpochMilli(live.getPublishedAtMs()))).orElse("-"),
          String.format(Locale.ROOT, "%,.1f", status.rates().getOrDefault(languages, 0.0)),
          String.format(Locale.ROOT, "%,d", waiting.forModel() + waiting.forLearning()));
    }
  }

  private void addRounds() {
    line("");
    line(status.rounds().isEmpty() ? "no round of learning has ended" : "last rounds");
    status
        .rounds()
        .forEach(
            round ->
                line(
                    "  %s, %s: %s: %s",
                    round.languages(), ago(round.at()), round.result(), round.detail()));
  }

  private void addRejects() {
    Status.Rejects rejects = status.rejects();
    line("");
    line(
        rejects.byReason().isEmpty()
            ? "no rejects"
            : rejects.areAll() ? "rejects" : "rejects, counting only the newest");
    rejects.byReason().forEach((reason, count) -> line("  %,9d  %s", count, reason));
    if (!rejects.latest().isEmpty()) {
      line("");
      line("latest rejects");
    }
    for (Status.Reject reject : rejects.latest()) {
      line(
          "  %s, %s%s: %s: %s",
          ago(reject.at()),
          reject.id().isEmpty() ? "" : "id " + reject.id() + ", ",
          reject.origin(),
          reject.reason(),
          reject.detail());
      if (!reject.text().isEmpty()) {
        line("    %s", reject.text());
      }
    }
  }

  private String ago(Instant then) {
    long seconds = Math.max(0, Duration.between(then, status.at()).toSeconds());
    return (seconds < 120
            ? seconds + " s"
            : seconds < 7200
                ? seconds / 60 + " min"
                : seconds < 172_800 ? seconds / 3600 + " h" : seconds / 86_400 + " days")
        + " ago";
  }

  /** Crawled text must not reach the terminal as commands. */
  @SuppressWarnings("AnnotateFormatMethod") // The layout of a table depends on its rows.
  private void line(String layout, Object... values) {
    lines.add(String.format(Locale.ROOT, layout, values).replaceAll("\\p{Cc}", " "));
  }
}
