/** Reads the documents that a record holds, and makes records of their pairs. */
@NullMarked
package dev.weft.records.documents;

import org.jspecify.annotations.NullMarked;
