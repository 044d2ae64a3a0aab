/** Values that the training options take. */
@NullMarked
package dev.weft.alignment.options;

import org.jspecify.annotations.NullMarked;
