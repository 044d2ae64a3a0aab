package dev.weft.alignment.internals.codec.backward;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.Lazy;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.model.Header;
import dev.weft.alignment.internals.model.History;
import dev.weft.alignment.internals.model.LinkStatistics;
import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.phrases.PhraseTable;
import dev.weft.alignment.internals.scoring.PairScorer;
import dev.weft.alignment.internals.voters.grammar.GrammarVoter;
import dev.weft.alignment.internals.voters.imports.ImportVoter;
import dev.weft.alignment.internals.voters.itg.ItgVoter;
import dev.weft.alignment.internals.voters.polling.Effort;
import dev.weft.alignment.internals.voters.polling.Voter;
import dev.weft.alignment.internals.voters.redundancy.RedundantVoter;
import dev.weft.alignment.internals.voters.variants.BaselineVoter;
import dev.weft.alignment.internals.voters.variants.PrefixVoter;
import dev.weft.alignment.internals.voters.variants.ReorderedVoter;
import dev.weft.alignment.internals.voters.variants.StemVoter;
import java.io.EOFException;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Reads the body of a model file of format 1, whose parts follow each other with no names. */
public final class FormatOne {

  private FormatOne() {}

  /** The voters that a preset switched on in the release that wrote this format. */
  public static Set<Voter.Kind<?>> votersOf(Effort preset) {
    return switch (preset) {
      case FAST -> Set.of(BaselineVoter.KIND);
      case DEFAULT -> Set.of(BaselineVoter.KIND, StemVoter.KIND, PrefixVoter.KIND);
      case BEST -> Set.of(BaselineVoter.KIND, StemVoter.KIND, PrefixVoter.KIND, ItgVoter.KIND);
    };
  }

  public static ModelParts read(BinaryInput in) throws IOException {
    Header header = Header.read(in, Settings.FIRST);
    Lexicons words = Lexicons.read(in);
    Map<Voter.Kind<?>, Lazy<Voter>> voters = new HashMap<>();
    read(BaselineVoter.KIND, in, words, voters);
    HmmAligner withoutRedundantWords = null;
    for (int variants = in.readInt(); variants > 0; variants--) {
      switch (in.readString()) {
        case "stems" -> read(StemVoter.KIND, in, words, voters);
        case "prefixes" -> read(PrefixVoter.KIND, in, words, voters);
        case "reordered" -> read(ReorderedVoter.KIND, in, words, voters);
        case "redundant" -> withoutRedundantWords = OldSections.aligner(in);
        default -> throw new EOFException("it has a variant that format 1 never had");
      }
    }
    read(ImportVoter.KIND, in, words, voters);
    LinkStatistics statistics = LinkStatistics.read(in);
    if (withoutRedundantWords != null) {
      voters.put(
          RedundantVoter.KIND,
          Lazy.of(new RedundantVoter(withoutRedundantWords, statistics.redundantWords())));
    }
    PhraseTable phrases = in.readOptional(PhraseTable::read);
    if (in.readBoolean()) {
      read(GrammarVoter.KIND, in, words, voters);
    }
    read(ItgVoter.KIND, in, words, voters);
    return new ModelParts(
        header,
        Lazy.of(words),
        voters,
        Lazy.of(statistics),
        phrases == null ? null : Lazy.of(phrases),
        OldSections.rules(in, Lazy.of(words)),
        PairScorer.NONE,
        Lazy.of(History.unknown(header)));
  }

  private static void read(
      Voter.Kind<?> kind, BinaryInput in, Lexicons words, Map<Voter.Kind<?>, Lazy<Voter>> voters)
      throws IOException {
    voters.put(kind, Lazy.of(OldSections.voter(kind, in, words)));
  }
}
