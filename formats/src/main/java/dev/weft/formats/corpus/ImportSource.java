package dev.weft.formats.corpus;

import dev.weft.formats.text.InputFile;
import java.util.List;

/**
 * The files of one imported alignment.
 *
 * @param files one, or a forward and a reverse one, which are joined by grow-diag-final-and; or
 *     links and their probabilities
 */
public record ImportSource(String name, List<InputFile> files) {}
