/** Carries labelled spans from a source to its translation. */
@NullMarked
package dev.weft.alignment.transfer;

import org.jspecify.annotations.NullMarked;
