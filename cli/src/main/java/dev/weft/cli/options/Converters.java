package dev.weft.cli.options;

import dev.weft.alignment.options.Combination;
import dev.weft.alignment.options.InductionOptions;
import dev.weft.alignment.pipeline.Preset;
import dev.weft.formats.InputFormat;
import dev.weft.formats.OutputFormat;
import dev.weft.formats.documents.GroupFormat;
import dev.weft.records.documents.TextFormat;
import dev.weft.schemas.Encoding;
import java.nio.charset.Charset;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;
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
    commandLine.registerConverter(Instant.class, Converters::instant);
    commandLine.registerConverter(Charset.class, Converters::charset);
    registerChoice(Preset.class, commandLine);
    registerChoice(Combination.class, commandLine);
    registerChoice(InputFormat.class, commandLine);
    registerChoice(OutputFormat.class, commandLine);
    registerChoice(TextFormat.class, commandLine);
    registerChoice(GroupFormat.class, commandLine);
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

  /** A duration that may also be 0. */
  public static final class DurationOrZero implements CommandLine.ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      return text.matches("0[smhd]?") ? Duration.ZERO : duration(text);
    }
  }

  /** A time with no offset is in UTC, so that a call means the same on every machine. */
  private static Instant instant(String text) {
    String time = text.strip().replace(' ', 'T');
    try {
      TemporalAccessor parsed =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(
              time.contains("T") ? time : time + "T00:00",
              OffsetDateTime::from,
              LocalDateTime::from);
      return parsed instanceof LocalDateTime local
          ? local.toInstant(ZoneOffset.UTC)
          : Instant.from(parsed);
    } catch (DateTimeParseException e) {
      throw new TypeConversionException(
          "\""
              + text
              + "\" is not a time such as 2026-03-01, 2026-03-01T14:30 (UTC) or 2026-03-01T14:30+01:00");
    }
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
