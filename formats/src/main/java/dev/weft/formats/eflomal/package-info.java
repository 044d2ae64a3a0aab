/** The files of eflomal (Östling and Tiedemann 2016). */
@NullMarked
package dev.weft.formats.eflomal;

import org.jspecify.annotations.NullMarked;
