package dev.weft.cli.commands;

import dev.weft.alignment.links.Accuracy;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.translation.TranslationScore;
import dev.weft.cli.console.Environment;
import dev.weft.cli.options.GoldBaseOption;
import dev.weft.cli.options.UsageException;
import dev.weft.formats.links.LinkSets;
import dev.weft.formats.plain.References;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weft eval}. */
@Command(
    name = "eval",
    description =
        "Prints precision, recall, F1 and AER against gold links, in percent; or with --bleu, BLEU and NIST against reference translations.")
public final class EvalCommand implements Subcommand {
  @Option(
      names = "--gold",
      paramLabel = "FILE",
      required = true,
      description =
          "Gold links: Pharaoh with i?j or ipj as possible, alone or as the third column; NAACL; or GIZA A3. With --bleu, references; repeatable.")
  private List<String> gold = new ArrayList<>();

  @Parameters(
      paramLabel = "FILE",
      description = "The links or translations to score. - is standard input.")
  private String scored;

  @Mixin private final GoldBaseOption base = new GoldBaseOption();

  @Option(names = "--invert-gold", description = "The gold has the target index first.")
  private boolean invert;

  @Option(names = "--bleu", description = "Score translations.")
  private boolean bleu;

  @Option(
      names = "--max-references",
      paramLabel = "N",
      description = "Use only the first references of each sentence.")
  private int maxReferences = Integer.MAX_VALUE;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Encoding of the files, if it is not UTF-8 and has no byte-order mark.")
  private @Nullable Charset encoding;

  @Override
  public void run(Environment environment) throws IOException {
    List<InputFile> files = new ArrayList<>();
    for (String name : gold) {
      files.add(InputFile.of(name, environment.in()));
    }
    if (!bleu && files.size() > 1) {
      throw new UsageException("only --bleu takes more than one --gold");
    }
    InputFile found = InputFile.of(scored, environment.in());
    environment.print(bleu ? scoreTranslations(files, found) : scoreLinks(files.get(0), found));
  }

  private String scoreLinks(InputFile goldFile, InputFile foundFile) throws IOException {
    LinkSets reference = base.read(goldFile, encoding);
    LinkSets found = LinkSets.read(foundFile, encoding, null);
    if (!found.mayOmitLastPairs()) {
      reference.dropBlanksBeyond(found.size());
    }
    int pairs = Math.max(reference.size(), found.size());
    requireSameLength(
        goldFile,
        reference.mayOmitLastPairs() && reference.size() > 0 ? pairs : reference.size(),
        foundFile,
        found.mayOmitLastPairs() ? pairs : found.size());
    Accuracy accuracy = Accuracy.ZERO;
    for (int n = 0; n < reference.size(); n++) {
      Links links = found.get(n).possible();
      accuracy = accuracy.plus(invert ? links.invert() : links, reference.get(n));
    }
    return String.format(
        Locale.ROOT,
        "precision %.2f\nrecall    %.2f\nF1        %.2f\nAER       %.2f",
        100 * accuracy.precision(),
        100 * accuracy.recall(),
        100 * accuracy.f1(),
        100 * accuracy.aer());
  }

  private String scoreTranslations(List<InputFile> referenceFiles, InputFile foundFile)
      throws IOException {
    List<List<String>> references =
        References.read(
            referenceFiles,
            encoding,
            UsageException.requireRange("--max-references", maxReferences, 1, Integer.MAX_VALUE));
    List<String> translations = Lines.all(foundFile, encoding);
    requireSameLength(referenceFiles.get(0), references.size(), foundFile, translations.size());
    TranslationScore score = TranslationScore.of(translations, references);
    return String.format(
        Locale.ROOT,
        "BLEU      %.2f\nNIST      %.4f\nlength    %.3f",
        100 * score.bleu(),
        score.nist(),
        score.lengthRatio());
  }

  private static void requireSameLength(
      InputFile gold, int goldPairs, InputFile found, int foundPairs) throws IOException {
    if (goldPairs != foundPairs || goldPairs == 0) {
      throw new IOException(
          "%s has %d pairs and %s has %d; they need the same pairs, and at least one"
              .formatted(gold.name(), goldPairs, found.name(), foundPairs));
    }
  }
}
