package dev.weft.alignment.internals.voters.attachment;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.links.Links;
import java.util.Arrays;

/** Finds, on one side of one pair, the unlinked function words that belong with a linked word. */
final class Attachment {

  private final Sentence own;
  private final Sentence other;
  private final FunctionWords words;
  private final HmmAligner aligner;
  private final boolean isSource;
  private final Grid beliefs;

  /** For each word the first of the other side that it is linked to, or -1. */
  private final int[] first;

  private final int[] last;
  private final boolean[] otherLinked;

  Attachment(Evidence pair, boolean isSource, FunctionWords words, Grid beliefs, Links links) {
    own = isSource ? pair.source() : pair.target();
    other = isSource ? pair.target() : pair.source();
    aligner = pair.aligner();
    this.isSource = isSource;
    this.words = words;
    this.beliefs = beliefs;
    first = new int[own.length()];
    Arrays.fill(first, -1);
    last = first.clone();
    otherLinked = new boolean[other.length()];
    for (int k = 0; k < links.size(); k++) {
      int at = isSource ? links.source(k) : links.target(k);
      last[at] = isSource ? links.target(k) : links.source(k);
      first[at] = first[at] < 0 ? last[at] : first[at];
      otherLinked[last[at]] = true;
    }
  }

  /** Sets each such link to this belief in a grid. */
  void markIn(Grid grid, float belief) {
    for (int at = 0; at < own.length(); at++) {
      int head = first[at] < 0 && words.leansForward(own.word(at)) ? headOf(at) : -1;
      if (head >= 0 && belongs(at, head)) {
        int to = partnerOf(head);
        grid.add(isSource ? at : to, isSource ? to : at, belief - belief(at, to));
      }
    }
  }

  /** The next linked word, if it is all the rest of the phrase and so must be its head; else -1. */
  private int headOf(int at) {
    int head = at + 1;
    while (head < own.length()
        && head - at < aligner.settings().whole(Setting.MAX_HEAD_DISTANCE)
        && first[head] < 0
        && words.contains(own.word(head))) {
      head++;
    }
    return !FunctionWords.isBoundary(own, head)
            && first[head] >= 0
            && (FunctionWords.isBoundary(own, head + 1) || words.contains(own.word(head + 1)))
        ? head
        : -1;
  }

  private boolean belongs(int at, int head) {
    int to = partnerOf(head);
    Word partner = other.word(to);
    if (partner.form().length() < aligner.settings().whole(Setting.MIN_PARTNER_LETTERS)
        || partner.hasDigit()
        || partner.form().equals(own.word(head).form())) {
      return false;
    }
    if (belief(at, to) > aligner.settings().of(Setting.SOME_BELIEF)) {
      return true;
    }
    int before = first[head] - 1;
    boolean hasNowhereElse =
        FunctionWords.isBoundary(own, at - 1) || (before >= 0 && last[at - 1] == before);
    float unlinked = aligner.unlinkedShare(own.word(at), isSource);
    boolean isSpareArticle =
        unlinked < aligner.settings().of(Setting.WITH_COUNTERPART)
            && head == at + 1
            && words.opensPhrases(own.word(at))
            && belief(head, to) > aligner.settings().of(Setting.FIRM_BELIEF)
            && (FunctionWords.isBoundary(other, before) || otherLinked[before]);
    return hasNowhereElse
        && (isSpareArticle || unlinked > aligner.settings().of(Setting.WITHOUT_COUNTERPART));
  }

  private int partnerOf(int head) {
    return belief(head, last[head]) > belief(head, first[head]) ? last[head] : first[head];
  }

  private float belief(int at, int to) {
    return isSource ? beliefs.get(at, to) : beliefs.get(to, at);
  }
}
