package dev.weft.cli.options;

import dev.weft.alignment.pipeline.Preset;
import dev.weft.alignment.translation.induction.InductionOptions;
import dev.weft.alignment.voting.Combination;
import dev.weft.formats.InputFormat;
import dev.weft.formats.OutputFormat;
import dev.weft.schemas.Encoding;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Reads the option values that picocli does not. */
public final class Converters {
  private static final Pattern DURATION = Pattern.compile("([1-9]\\d{0,8})(s|m|h|d)");

  private Converters() {}

  public static void register(CommandLine commandLine) {
    commandLine.registerConverter(Duration.class, Converters::duration);
    commandLine.registerConverter(Charset.class, Converters::charset);
    registerChoice(Preset.class, commandLine);
    registerChoice(Combination.class, commandLine);
    registerChoice(InputFormat.class, commandLine);
    registerChoice(OutputFormat.class, commandLine);
    registerChoice(Encoding.class, commandLine);
    registerChoice(InductionOptions.Base.class, commandLine);
    registerChoice(InductionOptions.Segmenting.class, commandLine);
  }

  private static <E extends Enum<E>> void registerChoice(Class<E> type, CommandLine commandLine) {
    commandLine.registerConverter(type, text -> choice(type, text));
  }

  /** The constant that is written in lower case with hyphens. */
  public static <E extends Enum<E>> E choice(Class<E> type, String text) {
    List<String> names = Stream.of(type.getEnumConstants()).map(Converters::nameOf).toList();
    int index = names.indexOf(text.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new TypeConversionException(
          "\"" + text + "\" is not one of " + String.join(", ", names));
    }
    return type.getEnumConstants()[index];
  }

  public static String nameOf(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static Duration duration(String text) {
    Matcher parts = DURATION.matcher(text);
    if (!parts.matches()) {
      throw new TypeConversionException(
          "\"" + text + "\" is not a duration such as 30s, 10m, 2h or 1d");
    }
    return Duration.parse((parts.group(2).equals("d") ? "P" : "PT") + text);
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(
          "\"" + name + "\" is not an encoding such as UTF-8, windows-1252 or GB18030");
    }
  }
}
