package dev.weft.alignment.internals.voters;

import dev.weft.alignment.internals.voters.attachment.AttachmentVoter;
import dev.weft.alignment.internals.voters.context.ContextVoter;
import dev.weft.alignment.internals.voters.grammar.GrammarVoter;
import dev.weft.alignment.internals.voters.imports.ImportVoter;
import dev.weft.alignment.internals.voters.itg.ItgVoter;
import dev.weft.alignment.internals.voters.polling.Effort;
import dev.weft.alignment.internals.voters.polling.Voter;
import dev.weft.alignment.internals.voters.redundancy.RedundantVoter;
import dev.weft.alignment.internals.voters.variants.BaselineVoter;
import dev.weft.alignment.internals.voters.variants.EndingVoter;
import dev.weft.alignment.internals.voters.variants.PrefixVoter;
import dev.weft.alignment.internals.voters.variants.ReorderedVoter;
import dev.weft.alignment.internals.voters.variants.StemVoter;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The one list of voters. */
public final class Voters {
  /** In the order in which they are trained, stored and asked. */
  private static final List<Voter.Kind<?>> ALL =
      List.of(
          BaselineVoter.KIND,
          ImportVoter.KIND,
          StemVoter.KIND,
          PrefixVoter.KIND,
          ReorderedVoter.KIND,
          RedundantVoter.KIND,
          ItgVoter.KIND,
          GrammarVoter.KIND,
          EndingVoter.KIND,
          ContextVoter.KIND,
          AttachmentVoter.KIND);

  /** The one that holds the first pass, on which the others build. */
  public static final Voter.Kind<BaselineVoter> FIRST_PASS = BaselineVoter.KIND;

  private Voters() {}

  /** In the order in which they are trained, stored and asked. */
  public static List<Voter.Kind<?>> all() {
    return ALL;
  }

  /** Those that users switch on and off. */
  public static List<Voter.Kind<?>> choosable() {
    return all().stream().filter(Voter.Kind::isChoosable).toList();
  }

  /** Throws {@link IllegalArgumentException} if none can be chosen by this name. */
  public static Voter.Kind<?> named(String name) {
    return choosable().stream()
        .filter(kind -> kind.id().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "\"%s\" is not one of %s"
                        .formatted(name, String.join(", ", names(choosable())))));
  }

  /** In the order of {@link #all}. */
  public static Set<String> names(Collection<Voter.Kind<?>> kinds) {
    Set<String> names = new LinkedHashSet<>();
    all().stream().filter(kinds::contains).forEach(kind -> names.add(kind.id()));
    return Collections.unmodifiableSet(names);
  }

  /**
   * Those of a preset, with the one that reads the user's affixes and the one that tuning gains
   * most by.
   */
  public static Set<Voter.Kind<?>> of(Effort preset, boolean affixes, boolean tuned) {
    Set<Voter.Kind<?>> voters = new HashSet<>(of(preset));
    if (affixes) {
      voters.add(StemVoter.KIND);
    }
    if (tuned && preset != Effort.FAST) {
      voters.add(EndingVoter.KIND);
    }
    return Set.copyOf(voters);
  }

  /** Those that a preset switched on in release 0.1.0. */
  public static Set<Voter.Kind<?>> formerlyOf(Effort preset) {
    return switch (preset) {
      case FAST -> Set.of(BaselineVoter.KIND);
      case DEFAULT -> Set.of(BaselineVoter.KIND, StemVoter.KIND, PrefixVoter.KIND);
      case BEST -> Set.of(BaselineVoter.KIND, StemVoter.KIND, PrefixVoter.KIND, ItgVoter.KIND);
    };
  }

  /** Those that a preset switches on. */
  public static Set<Voter.Kind<?>> of(Effort preset) {
    return ALL.stream()
        .filter(kind -> kind.isPartOf(preset))
        .collect(Collectors.toUnmodifiableSet());
  }
}
