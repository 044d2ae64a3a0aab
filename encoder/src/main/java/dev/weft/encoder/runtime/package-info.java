/** Quantises an encoder, and runs it. */
@NullMarked
package dev.weft.encoder.runtime;

import org.jspecify.annotations.NullMarked;
