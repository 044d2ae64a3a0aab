package dev.weft.topologies.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.pipeline.Aligner;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.pipeline.Want;
import dev.weft.alignment.text.Languages;
import dev.weft.store.time.Time;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SignWatchTest {
  @Test
  void countsTheSignsOfEachLanguagePair() {
    Languages german = new Languages("en", "de");
    Trainer trainer = new Trainer(TrainingOptions.of(german));
    trainer.add(Pair.of("the house", "das Haus"));
    Model model = trainer.train();
    MeterRegistry meters = new SimpleMeterRegistry();
    SignWatch watch = new SignWatch(german, meters, Time.SYSTEM);

    Stream.of(
            Pair.of("the house", "das Haus"),
            Pair.of("das Haus", "the house"),
            Pair.of("das Haus", "the house"),
            Pair.of("the house", "17"))
        .forEach(
            pair ->
                watch.look(
                    Aligner.of(model).wanting(Want.DETAILS).align(pair).orElseThrow().details()));

    assertThat(meters.get("weft.input.signs").tag("languages", "en-de").counters())
        .extracting(
            counter ->
                counter.getId().getTag("sign")
                    + " "
                    + counter.getId().getTag("side")
                    + " "
                    + counter.count())
        .containsExactlyInAnyOrder("swapped pair 2.0", "not_text target 1.0");
  }
}
