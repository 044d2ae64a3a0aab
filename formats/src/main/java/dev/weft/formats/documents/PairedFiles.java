package dev.weft.formats.documents;

import dev.weft.alignment.documents.Bitext;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.DocumentPair;
import dev.weft.formats.text.InputFile;
import dev.weft.records.documents.TextFormat;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Documents that are each a file. One that cannot be read spoils only its pair. */
public final class PairedFiles implements DocumentReader {
  private final Iterator<Two> pairs;
  private final @Nullable Charset encoding;
  private final @Nullable TextFormat format;

  /** The format is that of all the files but Word's, if it is given. */
  public PairedFiles(List<Two> pairs, @Nullable Charset encoding, @Nullable TextFormat format) {
    this.pairs = pairs.iterator();
    this.encoding = encoding;
    this.format = format;
  }

  @Override
  public @Nullable DocumentRow next() {
    if (!pairs.hasNext()) {
      return null;
    }
    Two files = pairs.next();
    String place = files.source.name() + " and " + files.target.name();
    try {
      Content source = Content.of(files.source, encoding, format);
      Content target = Content.of(files.target, encoding, format);
      return new DocumentRow(
          place,
          files.id,
          Languages.UNKNOWN,
          Map.of(),
          () ->
              new DocumentPair(
                  files.id,
                  Languages.UNDETERMINED,
                  Languages.UNDETERMINED,
                  source.text(),
                  target.text(),
                  source.format().id(),
                  target.format().id(),
                  Map.of()),
          languages ->
              new Bitext(
                  source.split().apply(languages.source()),
                  target.split().apply(languages.target())),
          null);
    } catch (IOException e) {
      return DocumentRow.unusable(place, files.id, String.valueOf(e.getMessage()));
    }
  }

  /** Neither may be a pipe. */
  public record Two(String id, InputFile source, InputFile target) {}
}
