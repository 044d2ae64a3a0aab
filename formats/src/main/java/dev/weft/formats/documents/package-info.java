/** Reads pairs of documents, and writes the groups of their sentences. */
@NullMarked
package dev.weft.formats.documents;

import org.jspecify.annotations.NullMarked;
