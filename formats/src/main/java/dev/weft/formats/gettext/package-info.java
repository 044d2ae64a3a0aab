/** The message catalogs of GNU gettext. */
@NullMarked
package dev.weft.formats.gettext;

import org.jspecify.annotations.NullMarked;
