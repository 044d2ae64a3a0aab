package dev.weft.alignment.internals.codec;

import dev.weft.alignment.internals.codec.backward.OldSections;
import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.binary.Lazy;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.model.Corrections;
import dev.weft.alignment.internals.model.Header;
import dev.weft.alignment.internals.model.History;
import dev.weft.alignment.internals.model.LinkStatistics;
import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.model.SelectionRules;
import dev.weft.alignment.internals.phrases.PhraseTable;
import dev.weft.alignment.internals.scoring.PairScorer;
import dev.weft.alignment.internals.voters.Voters;
import dev.weft.alignment.internals.voters.added.AddedKind;
import dev.weft.alignment.internals.voters.polling.Voter;
import dev.weft.alignment.storage.MissingVoterException;
import dev.weft.alignment.storage.Section;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A model as named sections, each with a version of its own. docs/formats.md lists them. */
public final class Sections {
  private static final String DESCRIPTION = "description";
  private static final String WORDS = "words";
  private static final String SETTINGS = "settings";
  private static final String STATISTICS = "link-statistics";
  private static final String PHRASES = "phrases";
  private static final String RULES = "selection";
  private static final String SCORE = "pair-score";
  private static final String HISTORY = "history";
  private static final String CORRECTIONS = "corrections";

  /** Of every section but those of the voters and the rules, which have their own. */
  private static final int VERSION = 1;

  private Sections() {}

  /** The sections of a model, in the order in which they are stored. */
  public static List<Section> of(ModelParts model) {
    return parts(model).stream()
        .map(part -> new Section(part.name(), part.version(), part))
        .toList();
  }

  private static List<Part> parts(ModelParts model) {
    List<Part> sections = new ArrayList<>();
    sections.add(new Part(DESCRIPTION, VERSION, model.header()::write));
    if (!model.header().settings().areTheFirst()) {
      sections.add(new Part(SETTINGS, Settings.VERSION, model.header().settings()::write));
    }
    sections.add(new Part(WORDS, VERSION, model.words()::write));
    for (Voter.Kind<?> kind : Voters.all()) {
      model
          .voter(kind)
          .ifPresent(voter -> sections.add(new Part(kind.section(), kind.version(), voter::write)));
    }
    sections.add(new Part(STATISTICS, VERSION, model.statistics()::write));
    model.phrases().ifPresent(table -> sections.add(new Part(PHRASES, VERSION, table::write)));
    sections.add(new Part(RULES, SelectionRules.VERSION, model.rules()::write));
    sections.add(new Part(SCORE, VERSION, model.scorer()::write));
    sections.add(new Part(HISTORY, VERSION, model.history()::write));
    if (!model.corrections().isEmpty()) {
      sections.add(new Part(CORRECTIONS, VERSION, model.corrections()::write));
    }
    return sections;
  }

  /** The size of the sections that can be pruned: all but those of voters that cannot forget. */
  public static long prunableBytes(ModelParts model) {
    List<String> fixed =
        Voters.all().stream()
            .filter(Voter.Kind::needsFullTraining)
            .map(kind -> kind.section())
            .toList();
    return parts(model).stream()
        .filter(section -> !fixed.contains(section.name()))
        .mapToLong(section -> BinaryOutput.measure(section.writer(), Writer::write))
        .sum();
  }

  /** 0 for a section that this release does not know. */
  public static int newestVersion(String name) {
    if (List.of(DESCRIPTION, WORDS, STATISTICS, PHRASES, SCORE, HISTORY, CORRECTIONS)
        .contains(name)) {
      return VERSION;
    }
    if (name.equals(SETTINGS)) {
      return Settings.VERSION;
    }
    if (name.startsWith(AddedKind.SECTION)) {
      return AddedKind.VERSION;
    }
    if (name.equals(RULES)) {
      return SelectionRules.VERSION;
    }
    return Voters.all().stream()
        .filter(kind -> name.equals(kind.section()))
        .mapToInt(Voter.Kind::version)
        .max()
        .orElse(0);
  }

  /** A model that decodes each large section when it is first used. */
  public static ModelParts read(Map<String, ? extends Section.Stored> sections) throws IOException {
    requireVoters(sections);
    Section.Stored changed = sections.get(SETTINGS);
    Settings settings = changed == null ? Settings.FIRST : decode(changed, Settings::read);
    Lazy<Lexicons> words = later(required(sections, WORDS), Lexicons::read);
    required(sections, Voters.FIRST_PASS.section());
    Map<Voter.Kind<?>, Lazy<Voter>> voters = new HashMap<>();
    for (Voter.Kind<?> kind : Voters.all()) {
      Section.Stored stored = sections.get(kind.section());
      if (stored != null) {
        voters.put(
            kind,
            later(
                stored,
                in ->
                    stored.version() < kind.version()
                        ? OldSections.voter(kind, in, words.get())
                        : kind.read(in, words.get(), settings)));
      }
    }
    Section.Stored phrases = sections.get(PHRASES);
    Section.Stored rules = required(sections, RULES);
    Section.Stored scorer = sections.get(SCORE);
    Section.Stored history = sections.get(HISTORY);
    Section.Stored corrections = sections.get(CORRECTIONS);
    Header header = decode(required(sections, DESCRIPTION), in -> Header.read(in, settings));
    return new ModelParts(
            header,
            words,
            voters,
            later(required(sections, STATISTICS), LinkStatistics::read),
            phrases == null ? null : later(phrases, PhraseTable::read),
            decode(
                rules,
                in ->
                    rules.version() < SelectionRules.VERSION
                        ? OldSections.rules(in, words)
                        : SelectionRules.read(in)),
            scorer == null ? PairScorer.NONE : decode(scorer, PairScorer::read),
            history == null ? Lazy.of(History.unknown(header)) : later(history, History::read))
        .with(corrections == null ? Corrections.NONE : decode(corrections, Corrections::read));
  }

  private static void requireVoters(Map<String, ? extends Section.Stored> sections)
      throws IOException {
    for (Map.Entry<String, Section.Stored> section :
        new TreeMap<String, Section.Stored>(sections).entrySet()) {
      String name = section.getKey();
      if (name.startsWith(AddedKind.SECTION)
          && Voters.all().stream().noneMatch(kind -> kind.section().equals(name))) {
        throw new MissingVoterException(
            name.substring(AddedKind.SECTION.length()),
            AddedKind.readJar(
                new BinaryInput(section.getValue().open(), section.getValue().length())));
      }
    }
  }

  private static Section.Stored required(
      Map<String, ? extends Section.Stored> sections, String name) throws EOFException {
    Section.Stored stored = sections.get(name);
    if (stored == null) {
      throw new EOFException("it has no section " + name);
    }
    return stored;
  }

  private static <T> Lazy<T> later(Section.Stored stored, BinaryInput.Reader<T> reader) {
    return new Lazy<>(
        () -> {
          try {
            return decode(stored, reader);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private static <T> T decode(Section.Stored stored, BinaryInput.Reader<T> reader)
      throws IOException {
    try {
      return new BinaryInput(stored.open(), stored.length()).readWhole(reader);
    } catch (EOFException | RuntimeException e) {
      throw stored.damaged(String.valueOf(e.getMessage()));
    }
  }

  private record Part(String name, int version, Writer writer) implements Section.Content {
    @Override
    public void writeTo(OutputStream out) throws IOException {
      BinaryOutput binary = new BinaryOutput(out);
      writer.write(binary);
      binary.flush();
    }
  }

  private interface Writer {
    void write(BinaryOutput out) throws IOException;
  }
}
