package dev.weft.alignment.internals.codec;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.binary.Lazy;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.model.Header;
import dev.weft.alignment.internals.model.History;
import dev.weft.alignment.internals.model.LinkStatistics;
import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.model.SelectionRules;
import dev.weft.alignment.internals.phrases.PhraseTable;
import dev.weft.alignment.internals.scoring.PairScorer;
import dev.weft.alignment.internals.voters.Voters;
import dev.weft.alignment.internals.voters.polling.Voter;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A model as named sections, each with a version of its own. docs/formats.md lists them. */
public final class Sections {
  private static final String DESCRIPTION = "description";
  private static final String WORDS = "words";
  private static final String VOTER = "voter/";
  private static final String STATISTICS = "link-statistics";
  private static final String PHRASES = "phrases";
  private static final String RULES = "selection";
  private static final String SCORE = "pair-score";
  private static final String HISTORY = "history";

  /** Of every section but those of the voters and the rules, which have their own. */
  private static final int VERSION = 1;

  private Sections() {}

  /** The sections of a model, in the order in which they are stored. */
  public static List<Section> of(ModelParts model) {
    List<Section> sections = new ArrayList<>();
    sections.add(new Section(DESCRIPTION, VERSION, model.header()::write));
    sections.add(new Section(WORDS, VERSION, model.words()::write));
    for (Voter.Kind<?> kind : Voters.ALL) {
      model
          .voter(kind)
          .ifPresent(
              voter -> sections.add(new Section(VOTER + kind.id(), kind.version(), voter::write)));
    }
    sections.add(new Section(STATISTICS, VERSION, model.statistics()::write));
    model.phrases().ifPresent(table -> sections.add(new Section(PHRASES, VERSION, table::write)));
    sections.add(new Section(RULES, SelectionRules.VERSION, model.rules()::write));
    sections.add(new Section(SCORE, VERSION, model.scorer()::write));
    sections.add(new Section(HISTORY, VERSION, model.history()::write));
    return sections;
  }

  /** The size of the sections that can be pruned: all but those of voters that cannot forget. */
  public static long prunableBytes(ModelParts model) {
    List<String> fixed =
        Voters.ALL.stream()
            .filter(Voter.Kind::needsFullTraining)
            .map(kind -> VOTER + kind.id())
            .toList();
    return of(model).stream()
        .filter(section -> !fixed.contains(section.name()))
        .mapToLong(section -> BinaryOutput.measure(section.content(), Content::write))
        .sum();
  }

  /**
   * The newest version of a section that this release reads, or 0 if it does not know the section.
   * A model with more than that would give other links here than where it was made.
   */
  public static int newestVersion(String name) {
    if (List.of(DESCRIPTION, WORDS, STATISTICS, PHRASES, SCORE, HISTORY).contains(name)) {
      return VERSION;
    }
    if (name.equals(RULES)) {
      return SelectionRules.VERSION;
    }
    return Voters.ALL.stream()
        .filter(kind -> name.equals(VOTER + kind.id()))
        .mapToInt(Voter.Kind::version)
        .max()
        .orElse(0);
  }

  /** A model that decodes each large section when it is first used. */
  public static ModelParts read(Map<String, Stored> sections) throws IOException {
    Lazy<Lexicons> words = later(required(sections, WORDS), Lexicons::read);
    required(sections, VOTER + Voters.FIRST_PASS.id());
    Map<Voter.Kind<?>, Lazy<Voter>> voters = new HashMap<>();
    for (Voter.Kind<?> kind : Voters.ALL) {
      Stored stored = sections.get(VOTER + kind.id());
      if (stored != null) {
        voters.put(kind, later(stored, in -> kind.read(in, stored.version(), words.get())));
      }
    }
    Stored phrases = sections.get(PHRASES);
    Stored rules = required(sections, RULES);
    Stored scorer = sections.get(SCORE);
    Stored history = sections.get(HISTORY);
    Header header = required(sections, DESCRIPTION).decode(Header::read);
    return new ModelParts(
        header,
        words,
        voters,
        later(required(sections, STATISTICS), LinkStatistics::read),
        phrases == null ? null : later(phrases, PhraseTable::read),
        rules.decode(in -> SelectionRules.read(in, rules.version(), words)),
        scorer == null ? PairScorer.NONE : scorer.decode(PairScorer::read),
        history == null ? Lazy.of(History.unknown(header)) : later(history, History::read));
  }

  private static Stored required(Map<String, Stored> sections, String name) throws EOFException {
    Stored stored = sections.get(name);
    if (stored == null) {
      throw new EOFException("it has no section " + name);
    }
    return stored;
  }

  private static <T> Lazy<T> later(Stored stored, BinaryInput.Reader<T> reader) {
    return new Lazy<>(
        () -> {
          try {
            return stored.decode(reader);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  /** A section to be written. */
  public record Section(String name, int version, Content content) {}

  /** Writes the bytes of a section. */
  public interface Content {
    void write(BinaryOutput out) throws IOException;
  }

  /** A section whose bytes are at hand. */
  public interface Stored {
    int version();

    <T> T decode(BinaryInput.Reader<T> reader) throws IOException;
  }
}
