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
 * @param links the link counts of the training corpus; null in a model that is not exportable
 * @param phrases null if spans are not decoded
 */
public record Model(
    Description description,
    Lexicon source,
    Lexicon target,
    HmmAligner baseline,
    Map<String, HmmAligner> variants,
    Map<String, LinkTable> importTables,
    @Nullable LinkTable links,
    @Nullable RedundantWords redundantWords,
    @Nullable PhraseTable phrases,
    Decision decision) {

  /** The languages that it was trained on. */
  public Languages languages() {
    return description.languages();
  }

  /** Aligns a pair; throws {@link InvalidPairException} if that is not possible. */
  public Alignment align(Pair pair) {
    return start(pair, TrainingOptions.DEFAULT_MAX_TOKENS).finish().alignment();
  }

  /** Checks a pair and readies it for the stages. */
  public Draft start(Pair pair, int maxTokens) {
    return new Draft(this, PreparedPair.of(pair, languages(), description.tokenizer(), maxTokens));
  }

  Model with(Decision changed) {
    return new Model(
        description,
        source,
        target,
        baseline,
        variants,
        importTables,
        links,
        redundantWords,
        phrases,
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
        links,
        redundantWords,
        table,
        decision);
  }

  public void write(BinaryOutput out) throws IOException {
    description.write(out);
    source.write(out);
    target.write(out);
    baseline.write(out);
    out.writeMap(variants, HmmAligner::write);
    out.writeMap(importTables, LinkTable::write);
    out.writeOptional(links, LinkTable::write);
    out.writeOptional(redundantWords, RedundantWords::write);
    out.writeOptional(phrases, PhraseTable::write);
    decision.write(out);
  }

  public static Model read(BinaryInput in) throws IOException {
    return new Model(
        Description.read(in),
        Lexicon.read(in),
        Lexicon.read(in),
        HmmAligner.read(in),
        in.readMap(HmmAligner::read),
        in.readMap(LinkTable::read),
        in.readOptional(LinkTable::read),
        in.readOptional(RedundantWords::read),
        in.readOptional(PhraseTable::read),
        Decision.read(in));
  }
}
