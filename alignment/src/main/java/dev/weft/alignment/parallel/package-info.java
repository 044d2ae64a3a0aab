/** Threads and progress. */
@NullMarked
package dev.weft.alignment.parallel;

import org.jspecify.annotations.NullMarked;
