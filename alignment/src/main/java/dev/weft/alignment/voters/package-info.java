/** What another jar implements to add a voter. Start with {@link VoterProvider}. */
@NullMarked
package dev.weft.alignment.voters;

import org.jspecify.annotations.NullMarked;
