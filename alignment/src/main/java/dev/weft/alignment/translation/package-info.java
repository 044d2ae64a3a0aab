/** Translates with an induced grammar. */
@NullMarked
package dev.weft.alignment.translation;

import org.jspecify.annotations.NullMarked;
