package dev.weft.alignment;

import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.corpus.CorpusBuilder;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.Side;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.links.Accuracy;
import dev.weft.alignment.links.GoldLinks;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.Aligner;
import dev.weft.alignment.pipeline.GoldPair;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.ModelSections;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.pipeline.Want;
import dev.weft.alignment.storage.Section;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * A made-up language pair whose true links are known: adjectives follow their noun in the target.
 */
public final class Toy {
  public static final Languages LANGUAGES = new Languages("en", "xx");

  private Toy() {}

  /**
   * Pairs of three to six phrases. The source has an article that the target lacks, which may be
   * linked to any word of its phrase.
   */
  public static List<GoldPair> pairs(int count, long seed) {
    Random random = new Random(seed);
    List<GoldPair> pairs = new ArrayList<>();
    for (int n = 0; n < count; n++) {
      List<String> source = new ArrayList<>();
      List<String> target = new ArrayList<>();
      Links.Builder links = new Links.Builder();
      Links.Builder articles = new Links.Builder();
      for (int phrase = 3 + random.nextInt(4); phrase > 0; phrase--) {
        int article = source.size();
        int start = target.size();
        if (random.nextInt(3) == 0) {
          source.add("the");
        }
        int noun = 10 + random.nextInt(1 + random.nextInt(50));
        if (random.nextInt(3) == 0) {
          int adjective = random.nextInt(10);
          links.add(source.size(), target.size() + 1).add(source.size() + 1, target.size());
          source.addAll(List.of(word(adjective, 'a'), word(noun, 'a')));
          target.addAll(List.of(word(noun, 'n'), word(adjective, 'n')));
        } else {
          links.add(source.size(), target.size());
          source.add(word(noun, 'a'));
          target.add(word(noun, 'n'));
        }
        for (int at = start; at < target.size() && source.get(article).equals("the"); at++) {
          articles.add(article, at);
        }
      }
      pairs.add(
          new GoldPair(
              Pair.of(String.join(" ", source), String.join(" ", target)),
              new GoldLinks(links.build(), articles.build())));
    }
    return pairs;
  }

  /** The two languages use different halves of the alphabet, so spelling gives nothing away. */
  public static String word(int meaning, char firstLetter) {
    Random random = new Random(HashCommon.murmurHash3(31L * meaning + firstLetter));
    return random
        .ints(6, firstLetter, firstLetter + 13)
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  public static Model train(TrainingOptions options, List<GoldPair> pairs, int threads) {
    Trainer trainer = new Trainer(options, new Workers(threads, Progress.SILENT));
    pairs.forEach(pair -> trainer.add(pair.pair()));
    return trainer.train();
  }

  public static double error(Model model, List<GoldPair> pairs) {
    Accuracy accuracy = Accuracy.ZERO;
    for (GoldPair pair : pairs) {
      accuracy = accuracy.plus(model.align(pair.pair()).links(), pair.links());
    }
    return accuracy.aer();
  }

  /** What the voters say of a pair. */
  public static Evidence evidence(Model model, Pair pair) {
    return Aligner.of(model)
        .wanting(Want.LINKS, Want.DETAILS)
        .align(pair)
        .orElseThrow()
        .details()
        .draft()
        .evidence();
  }

  /** A corpus of lines {@code source ||| target}. */
  public static Corpus corpus(String... lines) {
    CorpusBuilder<String> builder = new CorpusBuilder<>(hash -> false);
    for (String line : lines) {
      String[] sides = line.split(" \\|\\|\\| ", 2);
      builder.add(
          builder.lookUp(Tokenizer.SPACES.split(sides[0]), Tokenizer.SPACES.split(sides[1])),
          null,
          0);
    }
    return builder.build(Workers.SERIAL).corpus();
  }

  public static Sentence sentence(Side side, String text) {
    return side.lexicon().encode(Tokenizer.SPACES.split(text));
  }

  /** The bytes of each section of a model. */
  public static Map<String, Written> bytes(Model model) throws IOException {
    Map<String, Written> sections = new HashMap<>();
    for (Section section : ModelSections.of(model)) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      section.content().writeTo(bytes);
      sections.put(
          section.name(), new Written(section.version(), ByteBuffer.wrap(bytes.toByteArray())));
    }
    return sections;
  }

  public static Model read(Map<String, Written> sections) throws IOException {
    return ModelSections.read(sections);
  }

  public record Written(int version, ByteBuffer bytes) implements Section.Stored {
    @Override
    public long length() {
      return bytes.remaining();
    }

    @Override
    public InputStream open() {
      byte[] all = new byte[bytes.remaining()];
      bytes.duplicate().get(all);
      return new ByteArrayInputStream(all);
    }

    @Override
    public IOException damaged(String why) {
      return new IOException(why);
    }
  }
}
