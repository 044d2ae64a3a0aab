/** Texts with inline tags or labels, and their translations with the same. */
@NullMarked
package dev.weft.formats.markup;

import org.jspecify.annotations.NullMarked;
