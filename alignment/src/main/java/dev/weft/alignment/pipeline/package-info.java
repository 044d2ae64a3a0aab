/**
 * The engine's door. Start here: a {@link Trainer} makes a {@link Model}, and an {@link Aligner}
 * gives each {@link Pair} an {@link Outcome}. The stages behind it are in {@code internals}.
 */
@NullMarked
package dev.weft.alignment.pipeline;

import org.jspecify.annotations.NullMarked;
