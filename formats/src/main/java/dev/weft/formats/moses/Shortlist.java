package dev.weft.formats.moses;

import dev.weft.alignment.links.Links;
import dev.weft.alignment.tables.WordTable;
import dev.weft.formats.results.Result;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.IOException;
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
