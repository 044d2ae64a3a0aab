/** What the readers of JSON share. It is not stable. */
@NullMarked
package dev.weft.schemas.json;

import org.jspecify.annotations.NullMarked;
