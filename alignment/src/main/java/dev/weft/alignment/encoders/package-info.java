/** What the engine asks of a pretrained encoder. The module {@code weft-encoder} provides it. */
@NullMarked
package dev.weft.alignment.encoders;

import org.jspecify.annotations.NullMarked;
