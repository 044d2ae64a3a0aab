package dev.weft.alignment.pipeline;

import dev.weft.alignment.internals.codec.Sections;
import dev.weft.alignment.internals.codec.backward.FormatOne;
import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.storage.Section;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;

/** A model as the named sections of its file, for whoever stores it. docs/formats.md lists them. */
public final class ModelSections {
  private ModelSections() {}

  /** The sections of a model, in the order in which they are stored. */
  public static List<Section> of(Model model) {
    return Sections.of(model.parts());
  }

  /**
   * The newest version of a section that this release reads, or 0 if it does not know the section.
   * A model with more than that would give other links here than where it was made.
   */
  public static int newestVersion(String name) {
    return Sections.newestVersion(name);
  }

  /** A model that decodes each large section when it is first used. */
  public static Model read(Map<String, ? extends Section.Stored> sections) throws IOException {
    return new Model(Sections.read(sections));
  }

  /** A model from the body of a file of format 1, which has no sections. */
  public static Model readFormatOne(InputStream body, long length) throws IOException {
    return new Model(new BinaryInput(body, length).readWhole(FormatOne::read));
  }

  /** Decodes all that aligning needs now, so that no pair waits for it or finds it damaged. */
  public static void readyToAlign(Model model) {
    model.parts().readyToAlign();
  }
}
