package dev.weft.topologies.retraining;

import dev.weft.alignment.text.Languages;
import dev.weft.store.ModelTopic;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.Uuid;
import org.jspecify.annotations.Nullable;

/**
 * The origins of one language pair's versions, the one that a round used last first. They are a
 * note on the models topic; see docs/formats.md.
 *
 * @param sample the id of the topic that the sequence numbers belong to
 */
record Origins(Uuid sample, List<Origin> all) {
  private static final String FORMAT = "1";

  static String key(Languages languages, String job) {
    return ModelTopic.NOTE_PREFIX + "origins/" + SampleRecords.nameOf(languages) + "/" + job;
  }

  /** That of the live version. One that no round made keeps out what has been rolled back. */
  Origin of(String live, long learnt) {
    return all.stream()
        .filter(origin -> origin.version().equals(live))
        .findFirst()
        .map(origin -> origin.liveAt(learnt))
        .orElseGet(
            () ->
                new Origin(
                    live,
                    Origin.ELSEWHERE,
                    learnt,
                    all.isEmpty() ? List.of() : all.get(0).rolledBack()));
  }

  /** With these in front, and without the others whose versions are no longer kept. */
  Origins with(List<Origin> newest, Set<String> kept) {
    Set<String> versions = newest.stream().map(Origin::version).collect(Collectors.toSet());
    return new Origins(
        sample,
        Stream.concat(
                newest.stream(),
                all.stream()
                    .filter(
                        origin ->
                            kept.contains(origin.version())
                                && !versions.contains(origin.version())))
            .toList());
  }

  String encode() {
    return Stream.concat(Stream.of(FORMAT, sample.toString()), all.stream().map(Origins::encode))
        .collect(Collectors.joining(" "));
  }

  private static String encode(Origin origin) {
    return Stream.concat(
            Stream.of(origin.version(), origin.first(), origin.end()),
            origin.rolledBack().stream().flatMap(gap -> Stream.of(gap.start(), gap.end())))
        .map(String::valueOf)
        .collect(Collectors.joining(":"));
  }

  /** None if the note is missing, unreadable or of another sample: then no model is replaced. */
  static Origins decode(@Nullable String note, Uuid sample) {
    String start = FORMAT + " " + sample + " ";
    try {
      return new Origins(
          sample,
          note == null || !note.startsWith(start)
              ? List.of()
              : Stream.of(note.substring(start.length()).split(" ", -1))
                  .map(Origins::decode)
                  .toList());
    } catch (NumberFormatException | IndexOutOfBoundsException e) {
      return new Origins(sample, List.of());
    }
  }

  private static Origin decode(String text) {
    String[] fields = text.split(":", -1);
    List<Origin.Stretch> gaps = new ArrayList<>();
    for (int at = 3; at < fields.length; at += 2) {
      gaps.add(new Origin.Stretch(Long.parseLong(fields[at]), Long.parseLong(fields[at + 1])));
    }
    return new Origin(fields[0], Long.parseLong(fields[1]), Long.parseLong(fields[2]), gaps);
  }
}
