/** What a model has learnt, as values for other tools. */
@NullMarked
package dev.weft.alignment.tables;

import org.jspecify.annotations.NullMarked;
