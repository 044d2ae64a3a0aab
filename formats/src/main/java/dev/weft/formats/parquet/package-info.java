/** Apache Parquet, for pairs and for results. */
@NullMarked
package dev.weft.formats.parquet;

import org.jspecify.annotations.NullMarked;
