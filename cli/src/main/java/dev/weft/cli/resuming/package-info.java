/** What a long run keeps on disk, so that it can go on after a kill. */
@NullMarked
package dev.weft.cli.resuming;

import org.jspecify.annotations.NullMarked;
