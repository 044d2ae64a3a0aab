/**
 * The engine's insides. No other module may use them, and they change with any release. From the
 * bottom: groundwork, hmm, voting, scoring, phrases, grammars, voters, model, stages, labels,
 * codec, tuning, training and sentences.
 */
@NullMarked
package dev.weft.alignment.internals;

import org.jspecify.annotations.NullMarked;
