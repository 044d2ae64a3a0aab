/** Describes an input file. */
@NullMarked
package dev.weft.cli.checking;

import org.jspecify.annotations.NullMarked;
