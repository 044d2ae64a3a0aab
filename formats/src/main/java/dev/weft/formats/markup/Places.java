package dev.weft.formats.markup;

import dev.weft.alignment.text.TokenRange;
import dev.weft.alignment.transfer.Label;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The stretches of the target for a source's codes, in chars, once the markup has had its say. */
final class Places {
  /** Where a word has been taken out: between two spaces, or between one and a stop or an end. */
  private static final Pattern HOLE =
      Pattern.compile("(?<=\\S )(?= \\S|[.,](?:\\s|$)|$)|^(?= \\S)");

  private final MarkedText source;
  private final MarkedText target;
  private final List<Code> codes;

  /** Whether a code that stands outside any branch has come into one. */
  boolean isInOneBranch;

  private final List<TokenRange> places = new ArrayList<>();

  Places(MarkedText source, MarkedText target, Counterparts counterparts, List<Label> placed) {
    this.source = source;
    this.target = target;
    codes = counterparts.written;
    String text = target.text();
    placed.forEach(
        one ->
            places.add(
                new TokenRange(
                    text.offsetByCodePoints(0, one.start()),
                    text.offsetByCodePoints(0, one.end()))));
    fillHoles(counterparts.own);
    IntStream.range(0, codes.size()).forEach(this::keepToItsBranch);
  }

  TokenRange of(int code) {
    return places.get(code);
  }

  /** Codes that stand for words go to the gaps for them, if the target has just so many. */
  private void fillHoles(List<Code> own) {
    List<Integer> holes = holes(source.text());
    List<Integer> words =
        IntStream.range(0, codes.size())
            .filter(k -> holes.contains(codes.get(k).start()) && isAWord(codes.get(k)))
            .boxed()
            .sorted(Comparator.comparingInt(k -> places.get(k).start()))
            .toList();
    List<Integer> gaps = new ArrayList<>(holes(target.text()));
    own.forEach(code -> gaps.remove((Integer) code.start()));
    for (int n = 0;
        words.size() == gaps.size() && words.size() == holes.size() && n < gaps.size();
        n++) {
      places.set(words.get(n), new TokenRange(gaps.get(n), gaps.get(n)));
    }
  }

  private static List<Integer> holes(String text) {
    return HOLE.matcher(text).results().map(MatchResult::start).toList();
  }

  private boolean isAWord(Code code) {
    return code.close() == null && !code.isAHalf() && !source.breaks(code.open());
  }

  /** The branches of a plural are much alike, so the links may well lead into another. */
  private void keepToItsBranch(int k) {
    Optional<Frame> branch =
        source.characters.frames.stream()
            .filter(
                one ->
                    !one.branch().isEmpty()
                        && holds(source, one, codes.get(k).start(), codes.get(k).end()))
            .max(Comparator.comparingInt(Frame::from))
            .filter(
                one ->
                    source.codes.stream()
                        .anyMatch(
                            code ->
                                code.start() == codes.get(k).start()
                                    && one.holds(code.open().start())))
            .flatMap(
                own ->
                    target.characters.frames.stream()
                        .filter(one -> one.branch().equals(own.branch()))
                        .findFirst());
    TokenRange place = places.get(k);
    isInOneBranch |=
        branch.isEmpty()
            && place.start() < place.end()
            && target.characters.frames.stream()
                .anyMatch(
                    one ->
                        !one.branch().isEmpty() && holds(target, one, place.start(), place.end()));
    if (branch.isPresent() && !holds(target, branch.get(), place.start(), place.end())) {
      int from = target.offsetOf(branch.get().from());
      int to = target.offsetOf(branch.get().to());
      String text = target.text();
      int start = text.substring(0, to).indexOf(text.substring(place.start(), place.end()), from);
      int within = Math.max(from, place.start());
      places.set(
          k,
          start >= 0
              ? new TokenRange(start, start + place.end() - place.start())
              : within < Math.min(to, place.end())
                  ? new TokenRange(within, Math.min(to, place.end()))
                  : new TokenRange(from, to));
    }
  }

  private static boolean holds(MarkedText text, Frame frame, int start, int end) {
    return text.offsetOf(frame.from()) <= start && end <= text.offsetOf(frame.to());
  }
}
