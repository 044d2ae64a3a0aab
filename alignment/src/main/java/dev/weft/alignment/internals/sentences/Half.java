package dev.weft.alignment.internals.sentences;

import dev.weft.alignment.documents.Document;
import dev.weft.alignment.documents.Segment;
import dev.weft.alignment.internals.groundwork.corpus.Side;
import dev.weft.alignment.text.Tokenizer;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The documents of one language that are aligned together, with their sentences numbered through.
 */
final class Half {
  /** No more of a sentence is evidence. */
  static final int MAX_WORDS = 250;

  final List<Segment> sentences;
  final Side words;

  private final int[] firsts;

  Half(List<Document> documents) {
    sentences = documents.stream().flatMap(document -> document.sentences().stream()).toList();
    words = Side.of(sentences.stream().map(Half::tokens));
    firsts = new int[documents.size() + 1];
    for (int n = 0; n < documents.size(); n++) {
      firsts[n + 1] = firsts[n] + documents.get(n).sentences().size();
    }
  }

  static List<String> tokens(Segment sentence) {
    List<String> all = Tokenizer.ICU.split(sentence.text()).asList();
    return all.subList(0, Math.min(all.size(), MAX_WORDS));
  }

  int documents() {
    return firsts.length - 1;
  }

  /** The number of a document's first sentence; for one past the last, of all sentences. */
  int first(int document) {
    return firsts[document];
  }

  /** The numbers of a document's sentences. */
  int[] of(int document) {
    return IntStream.range(firsts[document], firsts[document + 1]).toArray();
  }
}
