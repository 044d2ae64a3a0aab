package dev.weft.encoder.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import ai.onnxruntime.OrtException;
import dev.weft.alignment.encoders.Encoder;
import dev.weft.encoder.runtime.PieceTokenizer.Piece;
import java.io.IOException;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;

/** Splits words into pieces, and takes those through the network in windows. */
public final class OnnxEncoder implements Encoder {
  private static final Cleaner CLEANER = Cleaner.create();

  private final QuantisedFile file;
  private final PieceTokenizer tokenizer;
  private final Network network;

  private OnnxEncoder(QuantisedFile file, PieceTokenizer tokenizer, Network network) {
    this.file = file;
    this.tokenizer = tokenizer;
    this.network = network;
    CLEANER.register(this, tokenizer::close);
    CLEANER.register(this, network::close);
  }

  /** The tokenizer and the network take about as long to load, so they load side by side. */
  public static OnnxEncoder open(QuantisedFile file) throws IOException {
    CompletableFuture<PieceTokenizer> tokenizer =
        CompletableFuture.supplyAsync(
            () -> new PieceTokenizer(UTF_8.decode(file.tokenizer.duplicate()).toString()),
            job -> new Thread(job, "weft-tokenizer").start());
    Network network = null;
    try {
      network = new Network(file.graph.duplicate());
      return new OnnxEncoder(file, tokenizer.join(), network);
    } catch (OrtException | CompletionException | LinkageError e) {
      CompletableFuture<Void> unused = tokenizer.thenAccept(PieceTokenizer::close);
      if (network != null) {
        network.close();
      }
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new IOException("it does not run here: " + cause.getMessage(), e);
    }
  }

  @Override
  public int width() {
    return file.width;
  }

  @Override
  public float[][][] encode(List<String> words) {
    try {
      List<Piece> pieces = bounded(pieces(words), words.size());
      float[][] vectors = vectors(pieces.stream().mapToInt(Piece::id).toArray());
      List<List<float[]>> byWord =
          Stream.<List<float[]>>generate(ArrayList::new).limit(words.size()).toList();
      for (int k = 0; k < vectors.length; k++) {
        Piece piece = pieces.get(k);
        for (int word = piece.firstWord();
            word < piece.endWord() && piece.id() != file.unknown;
            word++) {
          byWord.get(word).add(vectors[k]);
        }
      }
      return byWord.stream().map(some -> some.toArray(float[][]::new)).toArray(float[][][]::new);
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  /** A tokenizer can have added pieces that the network lacks. */
  List<Piece> pieces(List<String> words) {
    return tokenizer.split(words).stream().filter(piece -> piece.id() < file.pieces()).toList();
  }

  /** Keeps as many of each word's first pieces as {@link #MAX_PIECES} allows. */
  private static List<Piece> bounded(List<Piece> all, int words) {
    List<Piece> kept = all;
    for (int most = 64; kept.size() > MAX_PIECES && most > 0; most = most * 3 / 4) {
      int[] counts = new int[words];
      int limit = most;
      kept =
          kept.stream()
              .filter(piece -> piece.endWord() > 0 && ++counts[piece.firstWord()] <= limit)
              .toList();
    }
    return kept;
  }

  /** Windows overlap by a quarter, and each gives its vectors up to the middle of the overlap. */
  float[][] vectors(int[] ids) {
    int room = file.window - 2;
    int margin = room / 8;
    float[][] vectors = new float[ids.length][];
    for (int done = 0; done < ids.length; ) {
      int start = Math.max(0, Math.min(done - margin, ids.length - room));
      int end = Math.min(ids.length, start + room);
      int[] window = new int[end - start + 2];
      window[0] = tokenizer.first;
      System.arraycopy(ids, start, window, 1, end - start);
      window[window.length - 1] = tokenizer.last;
      float[] output = network.run(file.embed(window), file.width);
      for (; done < (end == ids.length ? end : end - margin); done++) {
        int at = (done - start + 1) * file.width;
        vectors[done] = Arrays.copyOfRange(output, at, at + file.width);
      }
    }
    return vectors;
  }
}
