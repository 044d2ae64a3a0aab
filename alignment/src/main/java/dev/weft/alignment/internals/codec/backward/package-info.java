/** Reads what earlier releases wrote, so that the rest of the engine knows only today's formats. */
@NullMarked
package dev.weft.alignment.internals.codec.backward;

import org.jspecify.annotations.NullMarked;
