/** Links, and what is done with finished ones. */
@NullMarked
package dev.weft.alignment.links;

import org.jspecify.annotations.NullMarked;
