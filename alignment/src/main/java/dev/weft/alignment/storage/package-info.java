/** The sections of a model's file, for whoever stores them. */
@NullMarked
package dev.weft.alignment.storage;

import org.jspecify.annotations.NullMarked;
