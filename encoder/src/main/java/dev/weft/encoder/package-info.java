/** Pretrained encoders, from a name to vectors. Start with {@link PretrainedEncoders}. */
@NullMarked
package dev.weft.encoder;

import org.jspecify.annotations.NullMarked;
