/** The engine as a child process of the Python package. */
@NullMarked
package dev.weft.cli.bridge;

import org.jspecify.annotations.NullMarked;
