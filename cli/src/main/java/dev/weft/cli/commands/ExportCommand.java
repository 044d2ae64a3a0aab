package dev.weft.cli.commands;

import picocli.CommandLine.Command;

/** {@code weft export}, which only groups its kinds. */
@Command(
    name = "export",
    description = "Writes what a model knows in the formats of other tools.",
    synopsisSubcommandLabel = "KIND",
    subcommands = {
      TableExport.SourceToTarget.class,
      TableExport.TargetToSource.class,
      TableExport.Shortlist.class,
      TableExport.Phrases.class,
      GlossaryExport.class,
      TableExport.Corrected.class,
      GrammarExport.class,
      RedundantWordsExport.class,
      LatticeExport.class,
      GhkmExport.class
    })
public final class ExportCommand {}
