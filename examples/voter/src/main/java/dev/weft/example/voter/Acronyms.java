package dev.weft.example.voter;

import dev.weft.alignment.text.Languages;
import dev.weft.alignment.voters.BatchVoter;
import dev.weft.alignment.voters.Question;
import dev.weft.alignment.voters.VoterProvider;
import java.util.stream.Collectors;

/**
 * Links an acronym of the source to the capitalised words of the target that spell it out, as "UN"
 * to "United Nations". Weft's own voters see no capitals, so this one knows something that they do
 * not.
 */
public final class Acronyms implements VoterProvider {
  @Override
  public String name() {
    return "acronyms";
  }

  @Override
  public String jar() {
    return "weft-example-voter.jar";
  }

  @Override
  public float weight() {
    return 6;
  }

  @Override
  public BatchVoter open(byte[] known, Languages languages) {
    return batch -> batch.forEach(Acronyms::answer);
  }

  private static void answer(Question pair) {
    String initials =
        pair.target().asList().stream()
            .map(token -> token.substring(0, 1))
            .collect(Collectors.joining());
    for (int i = 0; i < pair.source().size(); i++) {
      String token = pair.source().get(i);
      int start = token.matches("[A-Z]{2,}") ? initials.indexOf(token) : -1;
      for (int j = start; start >= 0 && j < start + token.length(); j++) {
        pair.vote(i, j, 1);
      }
    }
  }
}
