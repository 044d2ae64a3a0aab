package dev.weft.alignment.internals.groundwork.corpus;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import java.io.IOException;

/** The words of both languages of a model. */
public record Lexicons(Lexicon source, Lexicon target) {
  public static final Lexicons EMPTY = new Lexicons(Lexicon.EMPTY, Lexicon.EMPTY);

  public static Lexicons of(Corpus corpus) {
    return new Lexicons(corpus.source().lexicon(), corpus.target().lexicon());
  }

  public Lexicons plus(Lexicons more) {
    return new Lexicons(source.plus(more.source), target.plus(more.target));
  }

  /** The tokens of both sides that were counted. */
  public long occurrences() {
    return source.occurrences() + target.occurrences();
  }

  public void write(BinaryOutput out) throws IOException {
    source.write(out);
    target.write(out);
  }

  public static Lexicons read(BinaryInput in) throws IOException {
    return new Lexicons(Lexicon.read(in), Lexicon.read(in));
  }
}
