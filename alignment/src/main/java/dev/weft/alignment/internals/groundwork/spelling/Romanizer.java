package dev.weft.alignment.internals.groundwork.spelling;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UScript;
import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.text.Transliterator;
import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.vocabulary.Vocabulary;
import it.unimi.dsi.fastutil.chars.Char2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.chars.Char2ObjectMap;
import it.unimi.dsi.fastutil.chars.Char2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.chars.Char2ObjectSortedMap;
import java.io.IOException;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Spells words in Latin letters, one character at a time. The table is made with ICU in training
 * and saved, so that aligning does not pay for ICU's transliterators or change with their version.
 */
public final class Romanizer {
  public static final Romanizer NONE = new Romanizer(new Char2ObjectAVLTreeMap<>());

  private final Char2ObjectSortedMap<String> table;
  private final Char2ObjectMap<String> lookup;

  private Romanizer(Char2ObjectSortedMap<String> table) {
    this.table = table;
    this.lookup = new Char2ObjectOpenHashMap<>(table);
  }

  /** A table for the characters of one language's words. */
  public static Romanizer learn(Vocabulary words) {
    int[] uses = new int[Character.MAX_VALUE + 1];
    for (int id = 0; id < words.size(); id++) {
      words.word(id).chars().forEach(c -> uses[c]++);
    }
    long han = usesOf(UScript.HAN, uses);
    // ICU reads Han characters as Chinese, which misleads in Japanese.
    boolean japanese = 20 * usesOf(UScript.HIRAGANA, uses) > han;
    Char2ObjectSortedMap<String> table = new Char2ObjectAVLTreeMap<>();
    for (int c = 128; c < uses.length; c++) {
      if (uses[c] > 0
          && !Character.isSurrogate((char) c)
          && !(japanese && UScript.getScript(c) == UScript.HAN)) {
        table.put((char) c, inLatin((char) c));
      }
    }
    return new Romanizer(table);
  }

  private static long usesOf(int script, int[] uses) {
    return IntStream.range(128, uses.length)
        .filter(c -> uses[c] > 0 && UScript.getScript(c) == script)
        .mapToLong(c -> uses[c])
        .sum();
  }

  private static String inLatin(char c) {
    String plain = withoutAccents(String.valueOf(c));
    if (UCharacter.isDigit(c)) {
      return String.valueOf(UCharacter.digit(c));
    }
    int script = UScript.getScript(c);
    if (script == UScript.LATIN || script == UScript.COMMON || script == UScript.INHERITED) {
      return plain;
    }
    String latin =
        withoutAccents(Icu.TO_LATIN.transliterate(String.valueOf(c))).toLowerCase(Locale.ROOT);
    return latin.replaceAll("[^a-z]", "");
  }

  private static String withoutAccents(String text) {
    StringBuilder plain = new StringBuilder();
    for (char c : Normalizer2.getNFDInstance().normalize(text).toCharArray()) {
      if (c < 0x300 || c > 0x36F) {
        plain.append(c);
      }
    }
    return plain.toString();
  }

  /** The spelling of a word form. */
  public Spelling spell(String word) {
    StringBuilder latin = new StringBuilder(word.length());
    for (int at = 0; at < word.length(); at++) {
      char c = word.charAt(at);
      if (c < 128) {
        latin.append(c);
      } else {
        String known = lookup.get(c);
        latin.append(known != null ? known : withoutAccents(String.valueOf(c)));
      }
    }
    return new Spelling(latin.isEmpty() ? word : latin);
  }

  public void write(BinaryOutput out) throws IOException {
    out.writeList(
        table.char2ObjectEntrySet(),
        (entry, to) -> to.writeString(entry.getCharKey() + entry.getValue()));
  }

  public static Romanizer read(BinaryInput in) throws IOException {
    Char2ObjectSortedMap<String> table = new Char2ObjectAVLTreeMap<>();
    in.readStrings().forEach(entry -> table.put(entry.charAt(0), entry.substring(1)));
    return new Romanizer(table);
  }

  /** Loaded only for a corpus that has another script. */
  private static final class Icu {
    static final Transliterator TO_LATIN = Transliterator.getInstance("Any-Latin");
  }
}
