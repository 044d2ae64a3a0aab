/** Labelled spans of a text, which an aligner carries to its translation. */
@NullMarked
package dev.weft.alignment.transfer;

import org.jspecify.annotations.NullMarked;
