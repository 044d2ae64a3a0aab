package dev.weft.alignment.pipeline;

import dev.weft.alignment.encoders.EncoderId;
import dev.weft.alignment.internals.model.Header;
import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.voters.polling.Voter;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import java.util.List;
import java.util.function.Predicate;

/**
 * What a model is.
 *
 * @param tokenizer how it splits text that comes without tokens
 * @param voters the names of those that vote, in the order in which they do
 * @param frozenVoters those of its voters that learn only in a training from nothing
 * @param encoders the pretrained ones that it needs
 * @param trainingPairs how many distinct pairs it has learnt from
 */
public record Description(
    Languages languages,
    Tokenizer tokenizer,
    Preset preset,
    List<String> voters,
    List<String> frozenVoters,
    List<EncoderId> encoders,
    long trainingPairs) {
  static Description of(ModelParts model) {
    Header header = model.header();
    return new Description(
        header.languages(),
        header.tokenizer(),
        Preset.valueOf(header.preset().name()),
        names(model, model.rules().asked()::contains),
        names(model, Voter.Kind::needsFullTraining),
        model.encoders(),
        header.trainingPairs());
  }

  private static List<String> names(ModelParts model, Predicate<Voter.Kind<?>> chosen) {
    return model.kinds().stream().filter(chosen).map(Voter.Kind::id).toList();
  }
}
