package dev.weft.alignment.pipeline;

import dev.weft.alignment.binary.BinaryInput;
import dev.weft.alignment.binary.BinaryOutput;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import java.io.IOException;

/** What a model was trained on, and how. It comes first in a model file. */
public record Description(
    Languages languages, Tokenizer tokenizer, Preset preset, long trainingPairs) {
  void write(BinaryOutput out) throws IOException {
    out.writeString(languages.source());
    out.writeString(languages.target());
    out.writeString(tokenizer.name());
    out.writeString(preset.name());
    out.writeLong(trainingPairs);
  }

  static Description read(BinaryInput in) throws IOException {
    return new Description(
        new Languages(in.readString(), in.readString()),
        Tokenizer.valueOf(in.readString()),
        Preset.valueOf(in.readString()),
        in.readLong());
  }
}
