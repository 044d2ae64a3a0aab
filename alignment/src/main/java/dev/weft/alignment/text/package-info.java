/** Languages and tokens. */
@NullMarked
package dev.weft.alignment.text;

import org.jspecify.annotations.NullMarked;
