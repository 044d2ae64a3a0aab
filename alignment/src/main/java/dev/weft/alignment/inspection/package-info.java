/** Notices input that is not what a command or a model assumes. */
@NullMarked
package dev.weft.alignment.inspection;

import org.jspecify.annotations.NullMarked;
