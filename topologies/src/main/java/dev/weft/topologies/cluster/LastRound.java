package dev.weft.topologies.cluster;

import dev.weft.alignment.text.Languages;
import dev.weft.store.ModelTopic;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How the last round of a language pair ended, as a note on the models topic. */
public record LastRound(Languages languages, Instant at, String result, String detail) {
  private static final String PREFIX = ModelTopic.NOTE_PREFIX + "round/";
  private static final String FORMAT = "1";
  private static final int FIELDS = 4;

  public void writeTo(ModelTopic topic) {
    topic.note(
        PREFIX + languages.source() + "/" + languages.target(),
        String.join(" ", FORMAT, String.valueOf(at.toEpochMilli()), result, detail));
  }

  /** Those among some notes that can be read. */
  public static List<LastRound> in(Map<String, String> notes) {
    return notes.entrySet().stream()
        .filter(note -> note.getKey().startsWith(PREFIX))
        .flatMap(note -> decode(note.getKey().substring(PREFIX.length()), note.getValue()).stream())
        .toList();
  }

  private static Optional<LastRound> decode(String name, String text) {
    String[] tags = name.split("/", -1);
    String[] fields = text.split(" ", FIELDS);
    try {
      return tags.length == 2 && fields.length == FIELDS && fields[0].equals(FORMAT)
          ? Optional.of(
              new LastRound(
                  new Languages(tags[0], tags[1]),
                  Instant.ofEpochMilli(Long.parseLong(fields[1])),
                  fields[2],
                  fields[3]))
          : Optional.empty();
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }
}
