/** The phrase pairs of a result. */
@NullMarked
package dev.weft.alignment.spans;

import org.jspecify.annotations.NullMarked;
