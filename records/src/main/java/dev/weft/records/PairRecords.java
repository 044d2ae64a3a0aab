package dev.weft.records;

import dev.weft.alignment.links.Links;
import dev.weft.alignment.pipeline.Aligner;
import dev.weft.alignment.pipeline.Alignment;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Pending;
import dev.weft.alignment.pipeline.Want;
import dev.weft.alignment.spans.SpanPair;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.TokenRange;
import dev.weft.alignment.text.Tokens;
import dev.weft.alignment.transfer.Label;
import dev.weft.alignment.transfer.Labels;
import dev.weft.avro.AlignedPair;
import dev.weft.avro.ImportedAlignment;
import dev.weft.avro.LabelledSpan;
import dev.weft.avro.Link;
import dev.weft.avro.SentencePair;
import dev.weft.avro.Span;
import dev.weft.avro.Stretch;
import dev.weft.avro.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Converts between the Avro records and the values of the alignment library. */
public final class PairRecords {
  private PairRecords() {}

  /** Throws {@link IllegalArgumentException} if a tag is malformed. */
  public static Languages languagesOf(SentencePair record) {
    return new Languages(record.getSourceLang(), record.getTargetLang());
  }

  public static Pair toPair(SentencePair record) {
    return new Pair(
        record.getSource(),
        record.getTarget(),
        record.getSourceTokens(),
        record.getTargetTokens(),
        record.getAlignments().stream()
            .map(set -> new Pair.Import(set.getName(), set.getLinks()))
            .toList(),
        record.getTree());
  }

  public static SentencePair toRecord(
      String id, Languages languages, Pair pair, Map<String, String> metadata) {
    return new SentencePair(
        id,
        languages.source(),
        languages.target(),
        pair.source(),
        pair.target(),
        pair.sourceTokens(),
        pair.targetTokens(),
        pair.imports().stream().map(set -> new ImportedAlignment(set.name(), set.links())).toList(),
        pair.tree(),
        metadata);
  }

  /** The input of a result, with the tokens that it was aligned on. */
  public static SentencePair inputOf(AlignedPair result) {
    return new SentencePair(
        result.getId(),
        result.getSourceLang(),
        result.getTargetLang(),
        result.getSource(),
        result.getTarget(),
        result.getSourceTokens().stream().map(Token::getText).toList(),
        result.getTargetTokens().stream().map(Token::getText).toList(),
        result.getAlignments(),
        result.getTree(),
        result.getMetadata(),
        result.getSourceLabels());
  }

  /** Checks a record's pair and its labels. */
  public static Pending admit(SentencePair record, Aligner aligner) {
    return aligner.admit(toPair(record), Labels.of(labelsOf(record)));
  }

  /** The record of a result that has all that is {@link Want#USUAL}. */
  public static AlignedPair toResult(SentencePair input, Alignment alignment, String modelVersion) {
    Links links = alignment.links();
    List<Link> scored = new ArrayList<>(links.size());
    for (int k = 0; k < links.size(); k++) {
      scored.add(new Link(links.source(k), links.target(k), alignment.confidence(k)));
    }
    List<Span> spans = new ArrayList<>(alignment.spans().size());
    for (SpanPair span : alignment.spans()) {
      spans.add(
          new Span(span.sourceStart(), span.sourceEnd(), span.targetStart(), span.targetEnd()));
    }
    return new AlignedPair(
        input.getId(),
        input.getSourceLang(),
        input.getTargetLang(),
        input.getSource(),
        input.getTarget(),
        tokens(alignment.source()),
        tokens(alignment.target()),
        scored,
        spans,
        alignment.score(),
        modelVersion,
        alignment.abstained(),
        input.getAlignments(),
        input.getTree(),
        input.getMetadata(),
        stretches(alignment.sourceUnmatched()),
        stretches(alignment.targetUnmatched()),
        input.getSourceLabels(),
        spansOf(alignment.labels()));
  }

  public static List<Label> labelsOf(SentencePair record) {
    return record.getSourceLabels().stream()
        .map(span -> Label.of(span.getLabel(), span.getStart(), span.getEnd()))
        .toList();
  }

  /** Why the labels of a record cannot be placed, if that is so. */
  public static Optional<String> problemOfLabels(SentencePair record) {
    return Labels.problemOf(labelsOf(record), record.getSource());
  }

  public static List<LabelledSpan> spansOf(List<Label> labels) {
    return labels.stream()
        .map(
            label -> new LabelledSpan(label.name(), label.start(), label.end(), label.confidence()))
        .toList();
  }

  private static List<Stretch> stretches(List<TokenRange> ranges) {
    return ranges.stream().map(range -> new Stretch(range.start(), range.end())).toList();
  }

  public static List<Token> tokens(Tokens tokens) {
    int[] bounds = tokens.codePointBounds();
    List<Token> records = new ArrayList<>(tokens.size());
    for (int k = 0; k < tokens.size(); k++) {
      records.add(new Token(tokens.get(k), bounds[2 * k], bounds[2 * k + 1]));
    }
    return records;
  }
}
