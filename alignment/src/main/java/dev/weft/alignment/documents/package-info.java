/** Documents, their sentences, and the groups in which those translate each other. */
@NullMarked
package dev.weft.alignment.documents;

import org.jspecify.annotations.NullMarked;
