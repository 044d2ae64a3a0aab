package dev.weft.cli.bridge;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.alignment.documents.Document;
import dev.weft.alignment.documents.SentenceAlignment;
import dev.weft.alignment.links.Accuracy;
import dev.weft.alignment.links.GoldLinks;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.links.Symmetrization;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.SentenceAligner;
import dev.weft.alignment.text.LanguageTags;
import dev.weft.alignment.text.Languages;
import dev.weft.cli.Weft;
import dev.weft.cli.console.Terminal;
import dev.weft.cli.options.Converters;
import dev.weft.formats.documents.DocumentFile;
import dev.weft.records.documents.DocumentRecords;
import dev.weft.records.documents.TextFormat;
import dev.weft.store.ModelFolder;
import dev.weft.store.VersionedModel;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import picocli.CommandLine.TypeConversionException;

/** What the Python package can ask for. Thread-safe. */
final class Operations {
  /** By the keys that the other side has given them. */
  private final Map<String, VersionedModel> models = new ConcurrentHashMap<>();

  /** Returns a value that can be written as JSON. */
  Object run(String operation, JsonNode request, Terminal.Screen screen) throws IOException {
    Terminal terminal = new Terminal(screen, true, System::nanoTime);
    return switch (operation) {
      case "command" -> command(request, screen);
      case "load" -> load(request, terminal);
      case "copy" -> ModelFolder.copy(path(request, "source"), path(request, "target"));
      case "describe" -> describe(named(request));
      case "align" -> PairWork.align(named(request).model(), request);
      case "tags" -> PairWork.tags(named(request).model(), request, terminal);
      case "labels" -> PairWork.labels(named(request).model(), request);

      case "documents" -> documents(request, terminal);
      case "symmetrize" -> symmetrize(request);
      case "evaluate" -> evaluate(request);
      default -> throw new IllegalArgumentException("no such operation: " + operation);
    };
  }

  private static Path path(JsonNode request, String field) {
    return Path.of(request.get(field).asText());
  }

  private static int command(JsonNode request, Terminal.Screen screen) throws IOException {
    AtomicReference<String> last = new AtomicReference<>("");
    Terminal.Screen remembering =
        new Terminal.Screen() {
          @Override
          public void bar(String line) {
            screen.bar(line);
          }

          @Override
          public void note(String message) {
            last.set(message);
            screen.note(message);
          }
        };
    int status =
        Weft.run(
            PairWork.strings(request.get("arguments")).toArray(String[]::new),
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            System.err,
            System.getenv(),
            new Terminal(remembering, true, System::nanoTime));
    if (status != 0) {
      throw new IOException(last.get());
    }
    return status;
  }

  private String load(JsonNode request, Terminal terminal) throws IOException {
    models.keySet().retainAll(PairWork.strings(request.get("keep")));
    VersionedModel loaded = ModelFolder.load(path(request, "folder"));
    loaded.model().fetchEncoders(terminal);
    models.put(request.get("model").asText(), loaded);
    return loaded.version();
  }

  private VersionedModel named(JsonNode request) {
    return requireNonNull(models.get(request.get("model").asText()), "the model is not loaded");
  }

  private static Map<String, String> describe(VersionedModel model) {
    Languages languages = model.model().languages();
    return Map.of(
        "version", model.version(), "source", languages.source(), "target", languages.target());
  }

  private List<List<Object>> documents(JsonNode request, Terminal terminal) throws IOException {
    Languages languages =
        new Languages(request.get("sourceLang").asText(), request.get("targetLang").asText());
    SentenceAligner aligner =
        SentenceAligner.create()
            .threads(Runtime.getRuntime().availableProcessors())
            .progress(terminal);
    if (request.has("model")) {
      Model model = named(request).model();
      if (!LanguageTags.agree(languages, model.languages())) {
        throw new IllegalArgumentException(
            "the model is for " + model.languages() + ", not for " + languages);
      }
      aligner = aligner.model(model);
      languages = languages.equals(Languages.UNKNOWN) ? model.languages() : languages;
    }
    SentenceAlignment result =
        aligner.align(
            document(request.get("source"), languages.source()),
            document(request.get("target"), languages.target()));
    if (!result.isTranslation()) {
      terminal.warn(
          DocumentRecords.emptySide(result.documents()).orElse(DocumentRecords.NO_TRANSLATION));
    }
    return result.groups().stream()
        .map(
            group ->
                List.<Object>of(
                    result.source(group),
                    result.target(group),
                    Math.round(group.score() * 1e4) / 1e4,
                    group.source(),
                    group.target()))
        .toList();
  }

  private static Document document(JsonNode given, String language) throws IOException {
    if (given.isTextual()) {
      return TextFormat.of("", given.asText()).read(given.asText(), language);
    }
    return given.isArray()
        ? Document.ofSentences(PairWork.strings(given))
        : DocumentFile.read(path(given, "file"), language);
  }

  private static List<List<Integer>> symmetrize(JsonNode request) {
    Symmetrization heuristic;
    try {
      heuristic = Converters.choice(Symmetrization.class, request.get("heuristic").asText());
    } catch (TypeConversionException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    Links links =
        heuristic.apply(PairWork.strings(request.get("links")).stream().map(Links::parse).toList());
    return IntStream.range(0, links.size())
        .mapToObj(k -> List.of(links.source(k), links.target(k)))
        .toList();
  }

  private static List<Double> evaluate(JsonNode request) {
    List<String> found = PairWork.strings(request.get("found"));
    List<String> gold = PairWork.strings(request.get("gold"));
    if (found.size() != gold.size() || gold.isEmpty()) {
      throw new IllegalArgumentException(
          "the gold has %d pairs and the links have %d; they need the same pairs, and at least one"
              .formatted(gold.size(), found.size()));
    }
    Accuracy sum = Accuracy.ZERO;
    for (int n = 0; n < gold.size(); n++) {
      sum = sum.plus(Links.parse(found.get(n)), GoldLinks.parse(gold.get(n)));
    }
    return List.of(sum.precision(), sum.recall(), sum.f1(), sum.aer());
  }
}
