package dev.weft.formats.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.jspecify.annotations.Nullable;

/** The kinds of compression: told by the first bytes when reading, and by the name when writing. */
public enum Compression {
  GZIP("1f8b08..", ".gz", CompressorStreamFactory.GZIP),
  // pzstd starts with a frame that readers skip.
  ZSTD("28b52ffd|5.2a4d18", ".zst", CompressorStreamFactory.ZSTANDARD),
  XZ("fd377a58", ".xz", CompressorStreamFactory.XZ),
  BZIP2("425a683[1-9]", ".bz2", CompressorStreamFactory.BZIP2);

  /** A pattern for the ending of any of them in a name. */
  public static final String ENDING = "\\.(?:gz|zstd?|xz|bz2)";

  /** Enough for {@code xz -9}; a damaged header may ask for gigabytes. */
  private static final int MEMORY_LIMIT_KB = 200_000;

  private final String magic;
  private final String extension;
  private final String codec;

  Compression(String magic, String extension, String codec) {
    this.magic = magic;
    this.extension = extension;
    this.codec = codec;
  }

  static @Nullable Compression startingWith(String hex) {
    return Stream.of(values()).filter(kind -> hex.matches(kind.magic)).findFirst().orElse(null);
  }

  public static @Nullable Compression ofName(String name) {
    return Stream.of(values())
        .filter(kind -> name.endsWith(kind.extension))
        .findFirst()
        .orElse(null);
  }

  /** A name in lower case, without the ending of its compression. */
  public static String plainName(String name) {
    return name.toLowerCase(Locale.ROOT).replaceFirst(ENDING + "$", "");
  }

  /** Reads all the streams of a file that was joined from several. */
  InputStream reading(InputStream in) throws IOException {
    try {
      return new CompressorStreamFactory(true, MEMORY_LIMIT_KB)
          .createCompressorInputStream(codec, in);
    } catch (CompressorException e) {
      throw e.getCause() instanceof IOException cause ? cause : e;
    }
  }

  public OutputStream writing(OutputStream out) throws IOException {
    return new CompressorStreamFactory().createCompressorOutputStream(codec, out);
  }
}
