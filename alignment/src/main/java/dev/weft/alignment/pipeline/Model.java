package dev.weft.alignment.pipeline;

import dev.weft.alignment.binary.BinaryInput;
import dev.weft.alignment.binary.BinaryOutput;
import dev.weft.alignment.corpus.Lexicon;
import dev.weft.alignment.counts.LinkTable;
import dev.weft.alignment.hmm.HmmAligner;
import dev.weft.alignment.redundancy.RedundantWords;
import dev.weft.alignment.spans.PhraseTable;
import dev.weft.alignment.text.Languages;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Everything needed to align pairs of one language pair. Immutable and thread-safe.
 *
 * <p>Programs should rely on {@link #align} and {@link #languages} alone; the parts may change.
 *
 * @param baseline always present, as confidences and the pair score come from it
 * @param variants the aligner of each variant that votes, by voter
 * @param importTables a lexical table for each import that training saw, by voter
 * @param phrases null if spans are not decoded
 */
public record Model(
    Description description,
    Lexicon source,
    Lexicon target,
    HmmAligner baseline,
    Map<String, HmmAligner> variants,
    Map<String, LinkTable> importTables,
    LinkStatistics statistics,
    @Nullable PhraseTable phrases,
    @Nullable InducedGrammar grammar,
    Decision decision) {

  /** The languages that it was trained on. */
  public Languages languages() {
    return description.languages();
  }

  /** The link counts of the training corpus. */
  public LinkTable links() {
    return statistics.get().links();
  }

  public RedundantWords redundantWords() {
    return statistics.get().redundantWords();
  }

  /** Aligns a pair; throws {@link InvalidPairException} if that is not possible. */
  public Alignment align(Pair pair) {
    return start(pair, TrainingOptions.DEFAULT_MAX_TOKENS).finish().alignment();
  }

  /** Checks a pair and readies it for the stages. */
  public Draft start(Pair pair, int maxTokens) {
    return new Draft(this, PreparedPair.of(pair, languages(), description.tokenizer(), maxTokens));
  }

  /** This model with another way to decide; a voter without a weight in it is switched off. */
  public Model with(Decision changed) {
    return new Model(
        description,
        source,
        target,
        baseline,
        variants,
        importTables,
        statistics,
        phrases,
        grammar,
        changed);
  }

  Model with(PhraseTable table) {
    return new Model(
        description,
        source,
        target,
        baseline,
        variants,
        importTables,
        statistics,
        table,
        grammar,
        decision);
  }

  public void write(BinaryOutput out) throws IOException {
    description.write(out);
    source.write(out);
    target.write(out);
    baseline.write(out);
    out.writeMap(variants, HmmAligner::write);
    out.writeMap(importTables, LinkTable::write);
    statistics.write(out);
    out.writeOptional(phrases, PhraseTable::write);
    out.writeOptional(grammar, InducedGrammar::write);
    decision.write(out);
  }

  public static Model read(BinaryInput in) throws IOException {
    Description description = Description.read(in);
    Lexicon source = Lexicon.read(in);
    Lexicon target = Lexicon.read(in);
    return new Model(
        description,
        source,
        target,
        HmmAligner.read(in),
        in.readMap(HmmAligner::read),
        in.readMap(LinkTable::read),
        LinkStatistics.read(in),
        in.readOptional(PhraseTable::read),
        in.readOptional(from -> InducedGrammar.read(from, source, target)),
        Decision.read(in));
  }
}
