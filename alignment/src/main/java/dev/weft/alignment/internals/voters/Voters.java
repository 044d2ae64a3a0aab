package dev.weft.alignment.internals.voters;

import dev.weft.alignment.internals.groundwork.binary.Lazy;
import dev.weft.alignment.internals.voters.added.AddedKind;
import dev.weft.alignment.internals.voters.attachment.AttachmentVoter;
import dev.weft.alignment.internals.voters.context.ContextVoter;
import dev.weft.alignment.internals.voters.encoder.EncoderVoter;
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
import java.util.stream.Stream;

/** The one list of voters. */
public final class Voters {
  /** Those that look at the pair itself. The voters of other jars follow them. */
  private static final List<Voter.Kind<?>> FIRST =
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
          EncoderVoter.KIND);

  /** Those that build on the voters before them. */
  private static final List<Voter.Kind<?>> LAST = List.of(ContextVoter.KIND, AttachmentVoter.KIND);

  /** The other names that a processor of the topology or the option of the voters has. */
  private static final List<String> RESERVED =
      List.of(
          "none",
          "prepare",
          "vote",
          "span-repair",
          "score",
          "labels",
          "emit",
          "sentence-pairs",
          "aligned-pairs",
          "rejected-pairs",
          "model-records",
          "store-models");

  private static final Lazy<List<Voter.Kind<?>>> ALL = new Lazy<>(Voters::find);

  /** The one that holds the first pass, on which the others build. */
  public static final Voter.Kind<BaselineVoter> FIRST_PASS = BaselineVoter.KIND;

  /** The one that is on whenever a model names an encoder. */
  public static final Voter.Kind<EncoderVoter> ENCODER = EncoderVoter.KIND;

  private Voters() {}

  private static List<Voter.Kind<?>> find() {
    Set<String> taken = new HashSet<>(RESERVED);
    Stream.concat(FIRST.stream(), LAST.stream()).forEach(kind -> taken.add(kind.id()));
    return Stream.of(FIRST, AddedKind.find(taken), LAST)
        .<Voter.Kind<?>>flatMap(List::stream)
        .toList();
  }

  /** In the order in which they are trained, stored and asked. */
  public static List<Voter.Kind<?>> all() {
    return ALL.get();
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

  /** Those that a preset switches on. */
  public static Set<Voter.Kind<?>> of(Effort preset) {
    return all().stream()
        .filter(kind -> kind.isPartOf(preset))
        .collect(Collectors.toUnmodifiableSet());
  }
}
