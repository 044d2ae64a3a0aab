package dev.weft.formats.moses;

import dev.weft.alignment.links.Links;
import dev.weft.alignment.tables.WordTable;
import dev.weft.formats.results.Result;
import it.unimi.dsi.fastutil.longs.Long2DoubleMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Marian's {@code lex.s2t}, counted from links on whatever tokens they were printed for. */
public final class Shortlist {
  private final Object2IntOpenHashMap<String> ids = new Object2IntOpenHashMap<>();
  private final List<String> tokens = new ArrayList<>();

  /** By the ids of a source token and a target token. */
  private final Long2DoubleOpenHashMap counts = new Long2DoubleOpenHashMap();

  /** A target token counts once, however many pieces of the source it is linked to. */
  public void add(Result result) {
    Links links = result.links();
    int[] partners = new int[result.target().size()];
    for (int k = 0; k < links.size(); k++) {
      partners[links.target(k)]++;
    }
    for (int k = 0; k < links.size(); k++) {
      long source = idOf(result.source().get(links.source(k)));
      counts.addTo(
          source << 32 | idOf(result.target().get(links.target(k))),
          1.0 / partners[links.target(k)]);
    }
  }

  private int idOf(String token) {
    int id = ids.computeIfAbsent(token, unseen -> tokens.size());
    if (id == tokens.size()) {
      tokens.add(token);
    }
    return id;
  }

  /** Writes the counts so far, and leaves the stream open. */
  public void write(OutputStream file) throws IOException {
    DataOutputStream out = new DataOutputStream(new BufferedOutputStream(file));
    out.writeInt(tokens.size());
    for (String token : tokens) {
      out.writeInt(token.length());
      out.writeChars(token);
    }
    out.writeInt(counts.size());
    for (Long2DoubleMap.Entry count : counts.long2DoubleEntrySet()) {
      out.writeLong(count.getLongKey());
      out.writeDouble(count.getDoubleValue());
    }
    out.flush();
  }

  /** Takes up what was written, before anything is added. */
  public void read(InputStream file) throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(file));
    for (int left = in.readInt(); left > 0; left--) {
      idOf(ByteBuffer.wrap(in.readNBytes(2 * in.readInt())).asCharBuffer().toString());
    }
    int size = in.readInt();
    // Keys in the order of another table would crowd a smaller one.
    counts.ensureCapacity(size);
    for (int left = size; left > 0; left--) {
      counts.put(in.readLong(), in.readDouble());
    }
  }

  /** Gives each source token with so many of its targets, likeliest first. */
  public void forEach(int best, WordTable.Rows rows) throws IOException {
    long[] keys = counts.keySet().toLongArray();
    Arrays.sort(keys);
    for (int from = 0, to = 0; from < keys.length; from = to) {
      double total = 0;
      while (to < keys.length && keys[to] >> 32 == keys[from] >> 32) {
        total += counts.get(keys[to++]);
      }
      double sum = total;
      rows.accept(
          tokens.get((int) (keys[from] >> 32)),
          Arrays.stream(keys, from, to)
              .mapToObj(
                  key -> new WordTable.Translation(tokens.get((int) key), counts.get(key) / sum))
              .sorted(Comparator.comparingDouble(WordTable.Translation::probability).reversed())
              .limit(best)
              .toList());
    }
  }
}
