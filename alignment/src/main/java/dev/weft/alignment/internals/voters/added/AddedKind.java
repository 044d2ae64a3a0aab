package dev.weft.alignment.internals.voters.added;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.voters.polling.TrainingData;
import dev.weft.alignment.internals.voters.polling.Voter;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.voters.VoterProvider;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;

/** The kind of a {@link VoterProvider}'s voters. */
public final class AddedKind extends Voter.Kind<AddedVoter> {
  /** The start of the names of their sections. */
  public static final String SECTION = "added-voter/";

  /**
   * Of the layout of such a section: the jar, the weight, the languages, and what the voter knows.
   */
  public static final int VERSION = 1;

  private final VoterProvider provider;

  private AddedKind(VoterProvider provider) {
    super(provider.name(), settings -> provider.weight());
    this.provider = provider;
  }

  /** Those of the class path, by name. None may have a name that is taken. */
  public static List<AddedKind> find(Set<String> taken) {
    Map<String, AddedKind> found = new TreeMap<>();
    for (VoterProvider one :
        ServiceLoader.load(VoterProvider.class, VoterProvider.class.getClassLoader())) {
      require(
          one,
          one.name().matches("[a-z][a-z0-9-]{0,39}"),
          "a name of up to 40 lower-case letters, digits and hyphens");
      require(one, one.weight() > 0 && Float.isFinite(one.weight()), "a positive weight");
      require(
          one,
          !taken.contains(one.name()) && found.put(one.name(), new AddedKind(one)) == null,
          "a name that no other voter has");
    }
    return List.copyOf(found.values());
  }

  private static void require(VoterProvider voter, boolean has, String what) {
    if (!has) {
      throw new IllegalArgumentException(
          "the voter \"%s\" of %s needs %s; mend it or take the jar away"
              .formatted(voter.name(), voter.jar(), what));
    }
  }

  @Override
  public String section() {
    return SECTION + id();
  }

  @Override
  public boolean takesBatches() {
    return true;
  }

  @Override
  public AddedVoter train(TrainingData data) {
    return new AddedVoter(provider, provider.weight(), data.plan().languages(), new byte[0])
        .plus(data);
  }

  /** The jar that a section names. */
  public static String readJar(BinaryInput in) throws IOException {
    return in.readString();
  }

  @Override
  public AddedVoter read(BinaryInput in, Lexicons words, Settings settings) throws IOException {
    readJar(in);
    return new AddedVoter(
        provider, in.readFloat(), new Languages(in.readString(), in.readString()), in.readBytes());
  }
}
