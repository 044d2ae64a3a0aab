/** What error messages are made of. */
@NullMarked
package dev.weft.alignment.messages;

import org.jspecify.annotations.NullMarked;
