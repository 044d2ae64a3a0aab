/** Finds the terms of a corpus and their translations. */
@NullMarked
package dev.weft.alignment.glossary;

import org.jspecify.annotations.NullMarked;
