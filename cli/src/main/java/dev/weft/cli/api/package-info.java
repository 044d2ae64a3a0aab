/** The HTTP API and its page. */
@NullMarked
package dev.weft.cli.api;

import org.jspecify.annotations.NullMarked;
