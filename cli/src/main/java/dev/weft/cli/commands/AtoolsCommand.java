package dev.weft.cli.commands;

import picocli.CommandLine.Command;

/** {@code weft atools}. */
@Command(
    name = "atools",
    description = "The same as weft symmetrize, for scripts that call atools.")
public final class AtoolsCommand extends SymmetrizeCommand {}
