package dev.weft.alignment.documents;

import java.util.ArrayList;
import java.util.List;

/**
 * Which sentences of two documents translate each other.
 *
 * @param groups each sentence is in exactly one. They are in the order of the source, and a target
 *     sentence with no partner follows the one before it.
 */
public record SentenceAlignment(Bitext documents, List<Group> groups) {
  /** False if the documents are no translations of each other. No sentence has a partner then. */
  public boolean isTranslation() {
    return groups.stream().anyMatch(Group::isPair);
  }

  /** The groups that have both sides. */
  public List<Group> pairs() {
    return groups.stream().filter(Group::isPair).toList();
  }

  /** The source text of a group; empty if it has none. */
  public String source(Group group) {
    return documents.source().text(group.source());
  }

  /** The target text of a group; empty if it has none. */
  public String target(Group group) {
    return documents.target().text(group.target());
  }

  /**
   * The sentences of a pair with a lower score have no partner there, and the rest of its score.
   */
  public SentenceAlignment withScoresFrom(float least) {
    List<Group> kept = new ArrayList<>();
    for (Group group : groups) {
      if (!group.isPair() || group.score() >= least) {
        kept.add(group);
      } else {
        group.source().forEach(n -> kept.add(new Group(List.of(n), List.of(), 1 - group.score())));
        group.target().forEach(n -> kept.add(new Group(List.of(), List.of(n), 1 - group.score())));
      }
    }
    return new SentenceAlignment(documents, List.copyOf(kept));
  }
}
