/** Lists of terms, and glossaries as CSV and TBX. */
@NullMarked
package dev.weft.formats.terms;

import org.jspecify.annotations.NullMarked;
