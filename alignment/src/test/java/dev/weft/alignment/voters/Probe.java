package dev.weft.alignment.voters;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.text.Languages;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A voter that agrees with the others, but for a few words, and tells what is done with it. */
public final class Probe implements VoterProvider {
  static final List<String> EVENTS = Collections.synchronizedList(new ArrayList<>());

  @Override
  public String name() {
    return "probe";
  }

  @Override
  public String jar() {
    return "probe.jar";
  }

  @Override
  public float weight() {
    return 20;
  }

  @Override
  public byte[] learn(byte[] known, Languages languages, List<Example> text) {
    if (languages.target().equals("yy")) {
      throw new IllegalStateException("no time");
    }
    return (new String(known, UTF_8) + "+" + text.size()).getBytes(UTF_8);
  }

  @Override
  public BatchVoter open(byte[] known, Languages languages) {
    if (languages.target().equals("zz")) {
      throw new UnsatisfiedLinkError("no native code");
    }
    EVENTS.add("open " + languages + " " + new String(known, UTF_8));
    return new BatchVoter() {
      @Override
      public void vote(List<Question> batch) {
        EVENTS.add("vote " + batch.size());
        for (Question pair : batch) {
          switch (pair.source().text()) {
            case "Throw" -> throw new IllegalStateException("as told");
            case "Abstain" -> pair.abstain();
            case "Cross  Over" -> {
              pair.vote(0, 0, 0);
              pair.vote(1, 1, 0);
              pair.vote(0, 1, 1);
            }
            case "Beyond" -> pair.vote(0, 7, 1);
            default -> {
              for (int i = 0; i < pair.source().size(); i++) {
                for (int j = 0; j < pair.target().size(); j++) {
                  pair.vote(i, j, pair.belief(i, j));
                }
              }
            }
          }
        }
      }

      @Override
      public void close() {
        EVENTS.add("close");
      }
    };
  }
}
