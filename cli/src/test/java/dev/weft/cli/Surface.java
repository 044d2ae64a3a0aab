package dev.weft.cli;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.streams.processor.api.Record;
import picocli.CommandLine;

/** What programs can be written against, as lines of text. */
final class Surface {
  private Surface() {}

  /** A class's kind and ancestors, and its public members, each after the name of the class. */
  static Stream<String> of(Class<?> type) {
    if (!Modifier.isPublic(type.getModifiers())) {
      return Stream.empty();
    }
    Stream<String> ancestors =
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
            .filter(above -> above != Object.class && above != Record.class)
            .map(above -> "is a " + above.getName());
    Stream<String> fields =
        Stream.of(type.getDeclaredFields())
            .filter(Surface::isOffered)
            .map(field -> name(field) + ": " + field.getType().getTypeName());
    Stream<String> calls =
        Stream.<Executable>concat(
                Stream.of(type.getConstructors()), Stream.of(type.getDeclaredMethods()))
            .filter(Surface::isOffered)
            .map(Surface::signature);
    return Stream.of(
            Stream.of(type.isInterface() ? "is an interface" : "is a class"),
            ancestors,
            fields,
            calls)
        .flatMap(lines -> lines)
        .map(line -> type.getName() + " " + line);
  }

  private static boolean isOffered(Member member) {
    return Modifier.isPublic(member.getModifiers()) && !member.isSynthetic();
  }

  private static String name(Member member) {
    return (Modifier.isStatic(member.getModifiers()) ? "static " : "")
        + (member instanceof Constructor<?> ? "new" : member.getName());
  }

  /** As the JVM links it, and with the exceptions that a caller's source must handle. */
  private static String signature(Executable call) {
    return name(call)
        + names(call.getParameterTypes(), "(", ")")
        + (call instanceof Method method ? ": " + method.getReturnType().getTypeName() : "")
        + (call.getExceptionTypes().length == 0
            ? ""
            : names(call.getExceptionTypes(), " throws ", ""));
  }

  private static String names(Class<?>[] types, String before, String after) {
    return Stream.of(types)
        .map(Class::getTypeName)
        .collect(Collectors.joining(", ", before, after));
  }

  /** A command, its options with the values that they are limited to, and its subcommands. */
  static Stream<String> of(CommandLine command) {
    String name = command.getCommandSpec().qualifiedName();
    List<String> lines = new ArrayList<>(List.of(name));
    for (CommandLine.Model.OptionSpec option : command.getCommandSpec().options()) {
      for (String flag : option.names()) {
        lines.add(name + " " + flag + (option.arity().min() > 0 ? " VALUE" : ""));
      }
      if (option.negatable()) {
        lines.add(name + " --no" + option.longestName().substring(1));
      }
      if (option.completionCandidates() != null) {
        option
            .completionCandidates()
            .forEach(
                value ->
                    lines.add(
                        name
                            + " "
                            + option.longestName()
                            + " "
                            + value.toLowerCase(Locale.ROOT).replace('_', '-')));
      }
    }
    return Stream.concat(
        lines.stream(), command.getSubcommands().values().stream().flatMap(Surface::of));
  }
}
