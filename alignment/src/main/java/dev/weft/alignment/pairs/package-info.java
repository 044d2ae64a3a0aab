/** A pair once it is split and checked, with what it may carry besides its text. */
@NullMarked
package dev.weft.alignment.pairs;

import org.jspecify.annotations.NullMarked;
