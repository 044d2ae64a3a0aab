package dev.weft.alignment.internals.model;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.voters.polling.Effort;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import java.io.IOException;

/** What a model was trained on, and how. */
public record Header(
    Languages languages,
    Tokenizer tokenizer,
    Effort preset,
    long trainingPairs,
    Settings settings) {
  public Header plus(long pairs) {
    return new Header(languages, tokenizer, preset, trainingPairs + pairs, settings);
  }

  /** All but the settings, which have a section of their own. */
  public void write(BinaryOutput out) throws IOException {
    out.writeString(languages.source());
    out.writeString(languages.target());
    out.writeString(tokenizer.name());
    out.writeString(preset.name());
    out.writeLong(trainingPairs);
  }

  public static Header read(BinaryInput in, Settings settings) throws IOException {
    return new Header(
        new Languages(in.readString(), in.readString()),
        Tokenizer.valueOf(in.readString()),
        Effort.valueOf(in.readString()),
        in.readLong(),
        settings);
  }
}
