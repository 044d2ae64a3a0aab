/** Finds the corpus in a zip or tar archive. */
@NullMarked
package dev.weft.formats.archives;

import org.jspecify.annotations.NullMarked;
