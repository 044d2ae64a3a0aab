/** The files of a BERT or XLM-R model, as the library Transformers saves them. */
@NullMarked
package dev.weft.encoder.weights;

import org.jspecify.annotations.NullMarked;
