package dev.weft.formats.links;

import dev.weft.alignment.links.Links;
import dev.weft.alignment.pipeline.Want;
import dev.weft.formats.results.Result;
import dev.weft.formats.results.ResultFormat;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A line for each link: the pair's number, two indices, and perhaps S or P and a confidence. */
public final class Naacl implements ResultFormat {
  public static final ResultFormat FORMAT = new Naacl();

  private static final Pattern LINE =
      Pattern.compile(
          "\\s*(\\d{1,7})\\s+(\\d{1,4})\\s+(\\d{1,4})(?:\\s+([SPsp]))?(?:\\s+[\\d.]+)?\\s*");

  private Naacl() {}

  static boolean isLine(String line) {
    return LINE.matcher(line).matches();
  }

  /** Throws {@link IllegalArgumentException} if the line is malformed. */
  static Line parse(String line) {
    Matcher fields = LINE.matcher(line);
    if (!fields.matches() || Integer.parseInt(fields.group(1)) == 0) {
      throw new IllegalArgumentException(
          "expected a sentence number from 1, two indices, and perhaps S or P");
    }
    return new Line(
        Integer.parseInt(fields.group(1)),
        Links.parse(fields.group(2) + "-" + fields.group(3)),
        !"P".equalsIgnoreCase(fields.group(4)));
  }

  @Override
  public Set<Want> wants() {
    return Set.of(Want.LINKS);
  }

  @Override
  public String format(Result result, int k) {
    Links links = result.links();
    return IntStream.range(0, links.size())
        .mapToObj(
            at ->
                result.number()
                    + " "
                    + (links.source(at) + 1)
                    + " "
                    + (links.target(at) + 1)
                    + "\n")
        .collect(Collectors.joining());
  }

  @Override
  public String placeholder(long number) {
    return "";
  }

  /** The pair counts from 1, and the link's indices are as they were written. */
  record Line(int pair, Links link, boolean isSure) {}
}
