package dev.weft.cli.commands;

import dev.weft.alignment.documents.Bitext;
import dev.weft.alignment.documents.Document;
import dev.weft.alignment.documents.Group;
import dev.weft.alignment.documents.SentenceAlignment;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.SentenceAligner;
import dev.weft.alignment.text.LanguageTags;
import dev.weft.alignment.text.Languages;
import dev.weft.cli.console.Environment;
import dev.weft.cli.console.Terminal;
import dev.weft.cli.options.DocumentOptions;
import dev.weft.cli.options.EncoderOptions;
import dev.weft.cli.options.LanguageOptions;
import dev.weft.cli.options.UsageException;
import dev.weft.formats.documents.Aligned;
import dev.weft.formats.documents.DocumentInput;
import dev.weft.formats.documents.DocumentRow;
import dev.weft.formats.documents.SideBySide;
import dev.weft.records.documents.DocumentRecords;
import dev.weft.store.ModelFolder;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Aligns the documents of an input in order, and tells the user of those that give no pairs. */
final class DocumentsAligner {
  private static final Bitext NOTHING =
      new Bitext(new Document(List.of()), new Document(List.of()));

  private final Terminal terminal;
  private final DocumentInput input;
  private final SentenceAligner.Series series;
  private final Deque<Waiting> waiting = new ArrayDeque<>();
  private @Nullable DocumentRow ahead;
  private final Languages languages;
  private long limit = Long.MAX_VALUE;
  private long usable;
  private long pairs;
  private long doubtful;
  private final long[] alone = new long[2];

  /** Reads the first row, which may state the languages. */
  DocumentsAligner(Request request, Environment environment) throws IOException {
    terminal = environment.terminal();
    Model model =
        request.model == null ? null : ModelFolder.open(request.model).readOnDemand().model();
    Languages given =
        request.languages.orElse(model == null ? Languages.UNKNOWN : model.languages());
    input = request.reading.open(request.names, given, request.encoding, environment);
    ahead = input.next();
    languages = ahead == null ? given : DocumentInput.completed(given, ahead.languages());
    if (model != null && !LanguageTags.agree(model.languages(), languages)) {
      throw new UsageException(
          "the model is for %s, and the documents are %s".formatted(model.languages(), languages));
    }
    SentenceAligner aligner =
        SentenceAligner.create()
            .threads(request.threads)
            .progress(terminal)
            .encoders(request.encoder.resolve(environment));
    series = (model == null ? aligner : aligner.model(model)).series();
  }

  Languages languages() {
    return languages;
  }

  void keepTo(long firstRows) {
    limit = firstRows;
  }

  /** Gives the sink a result for each row, usable or not. Pairs with a lower score are undone. */
  void align(float minScore, Sink sink) throws IOException {
    DocumentRow row = ahead;
    ahead = null;
    for (long count = 0; row != null && count < limit; count++, row = input.next()) {
      give(series.add(split(row)), false, minScore, sink);
    }
    give(series.finish(), true, minScore, sink);
    if (row != null) {
      terminal.note("showing the first " + limit + " pairs of documents; see --limit");
    }
    if (usable == 0) {
      throw new IOException("no usable pair of documents");
    }
  }

  private Bitext split(DocumentRow row) throws IOException {
    Languages own = row.languages();
    String problem = row.problem();
    Bitext documents = NOTHING;
    if (problem == null && !LanguageTags.agree(own, languages)) {
      problem =
          "%s: the documents are %s, and this run is for %s; weft send takes mixed languages"
              .formatted(row.place(), own, languages);
    } else if (problem == null) {
      try {
        documents = row.split().apply(DocumentInput.completed(languages, own));
      } catch (IllegalArgumentException e) {
        problem = row.place() + ": " + e.getMessage();
      }
    }
    waiting.add(new Waiting(row.place(), row.id(), row.metadata(), problem));
    return documents;
  }

  private void give(List<SentenceAlignment> results, boolean areLast, float minScore, Sink sink)
      throws IOException {
    for (SentenceAlignment result : results) {
      Waiting row = waiting.remove();
      String problem =
          row.problem != null
              ? row.problem
              : DocumentRecords.emptySide(result.documents())
                  .map(why -> row.place + ": " + why)
                  .orElse(null);
      if (problem != null && areLast && usable == 0 && results.size() == 1) {
        throw new IOException(problem);
      } else if (problem != null) {
        terminal.warn(problem);
      } else if (!result.isTranslation()) {
        terminal.warn(row.place + ": " + DocumentRecords.NO_TRANSLATION);
      }
      usable += problem == null ? 1 : 0;
      SentenceAlignment kept = result.withScoresFrom(minScore);
      kept.groups().forEach(group -> count(group, kept));
      sink.accept(new Aligned(row.id, languages, row.metadata, kept));
    }
  }

  private void count(Group group, SentenceAlignment result) {
    if (group.isPair()) {
      pairs++;
      doubtful += group.score() < SideBySide.DOUBTFUL ? 1 : 0;
    } else {
      alone[0] += result.source(group).isEmpty() ? 0 : 1;
      alone[1] += result.target(group).isEmpty() ? 0 : 1;
    }
  }

  String summary() {
    return String.format(
        Locale.ROOT,
        "%,d pairs, %,d of them doubtful; %,d source and %,d target sentences have no partner",
        pairs,
        doubtful,
        alone[0],
        alone[1]);
  }

  /** What the user has asked for. */
  record Request(
      DocumentOptions.Names names,
      DocumentOptions reading,
      LanguageOptions languages,
      @Nullable Charset encoding,
      @Nullable Path model,
      EncoderOptions encoder,
      int threads) {}

  interface Sink {
    void accept(Aligned aligned) throws IOException;
  }

  private record Waiting(
      String place, String id, Map<String, String> metadata, @Nullable String problem) {}
}
