/** A client of the Hugging Face Hub, which shares the cache of the Hub's own. */
@NullMarked
package dev.weft.encoder.hub;

import org.jspecify.annotations.NullMarked;
