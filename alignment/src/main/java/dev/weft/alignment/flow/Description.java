package dev.weft.alignment.flow;

import dev.weft.alignment.groundwork.binary.BinaryInput;
import dev.weft.alignment.groundwork.binary.BinaryOutput;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.alignment.voters.polling.Effort;
import java.io.IOException;

/** What a model was trained on, and how. */
public record Description(
    Languages languages, Tokenizer tokenizer, Effort preset, long trainingPairs) {
  public Description plus(long pairs) {
    return new Description(languages, tokenizer, preset, trainingPairs + pairs);
  }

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
        Effort.valueOf(in.readString()),
        in.readLong());
  }
}
