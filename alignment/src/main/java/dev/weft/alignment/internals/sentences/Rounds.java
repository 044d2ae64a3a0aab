package dev.weft.alignment.internals.sentences;

import dev.weft.alignment.documents.Bitext;
import dev.weft.alignment.documents.SentenceAlignment;
import dev.weft.alignment.encoders.Encoder;
import dev.weft.alignment.parallel.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Aligns some documents, learns from the result, and aligns them again, after Moore (2002). The
 * first round has only lengths, punctuation, spelling, and any model.
 *
 * <p>The numbers in this package were chosen on the dev splits of scanned articles, of novels and
 * of news pages, about 6,000 sentences in all.
 */
public final class Rounds {
  /** Up to as many more follow, for as long as each finds so many times the beads of the last. */
  private static final int ROUNDS = 4;

  private static final float GROWING = 1.03f;

  /** With a mean doubt below this, a further round has nothing to mend. */
  private static final float SETTLED = 0.02f;

  private static final float CREDIT = 0.65f;
  private static final float CREDIT_BESIDE_ENCODERS = 0.5f;
  private static final float ENCODERS_CREDIT = 0.18f;
  private static final float FURTHER_CREDIT = 0.3f;
  private static final float FEW_TOKENS = 1000;

  /** Each search of the sentences that are left finds the blocks that have moved in one order. */
  private static final int MAX_SEARCHES = 6;

  private final List<Bitext> documents;
  private final List<Half> halves;
  private final Workers workers;
  private final List<Lens> given = new ArrayList<>();
  private final List<Meanings> meanings;
  private List<Lens> lenses = given;

  /** An encoder is asked only once some beads have shown whether it knows the languages. */
  private List<Meanings> asked = List.of();

  private @Nullable Lesson lesson;
  private Habits habits;
  private Lengths lengths;

  public Rounds(
      List<Bitext> documents, List<Knowledge> known, List<Encoder> encoders, Workers workers) {
    this.documents = documents;
    this.workers = workers;
    workers.progress().begin("reading words", 0);
    halves =
        workers.map(
            2,
            side ->
                new Half(
                    documents.stream()
                        .map(pair -> side == Bead.SOURCE ? pair.source() : pair.target())
                        .toList()));
    given.add(Lens.ofSpelling(halves));
    known.forEach(one -> given.addAll(Lens.of(one, halves, false)));
    meanings = encoders.stream().map(encoder -> new Meanings(encoder, halves, workers)).toList();
    habits = Habits.of(halves);
    lengths = Lengths.of(halves);
  }

  public List<SentenceAlignment> run() {
    double before = 0;
    for (int round = 1; ; round++) {
      workers
          .progress()
          .begin("pairing sentences, round " + round, halves.get(Bead.SOURCE).sentences.size());
      List<Reading> readings = workers.map(documents.size(), this::read);
      List<Bead> beads = readings.stream().flatMap(one -> one.beads().stream()).toList();
      double right = beads.stream().mapToDouble(Bead::probability).sum();
      boolean isSettled = round > 1 && right > (1 - SETTLED) * beads.size();
      if (isSettled || round == 2 * ROUNDS || (round >= ROUNDS && right < GROWING * before)) {
        readings.forEach(Reading::dropIfUnrelated);
        return IntStream.range(0, documents.size())
            .mapToObj(n -> new SentenceAlignment(documents.get(n), readings.get(n).groups()))
            .toList();
      }
      before = right;
      learn(readings.stream().flatMap(one -> one.candidates().stream()).toList(), beads);
    }
  }

  /** The words of its last lesson, for further documents. */
  public Optional<Knowledge> learnt() {
    return Optional.ofNullable(lesson).map(one -> one.knowledge);
  }

  private void learn(List<Bead> candidates, List<Bead> chosen) {
    workers.progress().begin("learning words", 0);
    habits = habits.after(candidates);
    lengths = lengths.after(candidates).after(candidates);
    meanings.forEach(one -> one.learnFrom(candidates));
    asked = meanings;
    // An easy text needs only a rough first lesson, and a hard one gets more.
    lesson = Lesson.from(halves, chosen, lesson == null, workers).orElse(null);
    lenses = new ArrayList<>(given);
    learnt().ifPresent(own -> lenses.addAll(Lens.of(own, halves, true)));
  }

  /** It is more where the documents are too few to learn their words from. */
  private float encodersCredit() {
    return ENCODERS_CREDIT
        + FURTHER_CREDIT * FEW_TOKENS / (FEW_TOKENS + halves.get(Bead.SOURCE).words.tokens());
  }

  private Reading read(int document) {
    Reading reading = new Reading(halves, document);
    for (int pass = 0; pass < MAX_SEARCHES; pass++) {
      int[] sources = reading.left(Bead.SOURCE);
      int[] targets = reading.left(Bead.TARGET);
      if (sources.length == 0 || targets.length == 0) {
        break;
      }
      LexicalWitness words = new LexicalWitness(halves, lenses, lesson);
      List<WordOdds> witnesses =
          new ArrayList<>(
              List.of(
                  new WordOdds(words, asked.isEmpty() ? CREDIT : CREDIT_BESIDE_ENCODERS, halves)));
      asked.forEach(
          one ->
              witnesses.add(new WordOdds(one.witness(), encodersCredit() / asked.size(), halves)));
      Corridor corridor =
          Anchors.corridor(
              words,
              lenses,
              halves.get(Bead.TARGET).words,
              sources,
              targets,
              workers.within(documents.size()));
      Search search =
          new Search(new Scorer(habits, lengths, witnesses), sources, targets, corridor, pass > 0);
      if (!reading.take(search.run(workers.progress()))) {
        break;
      }
    }
    return reading;
  }
}
