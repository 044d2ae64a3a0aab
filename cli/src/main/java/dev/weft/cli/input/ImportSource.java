package dev.weft.cli.input;

import java.util.List;

/**
 * The files of one imported alignment.
 *
 * @param files one, or a forward and a reverse one, which are joined by grow-diag-final-and
 */
public record ImportSource(String name, List<InputFile> files) {}
