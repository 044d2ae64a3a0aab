/** The HTTP API and its page. */
@NullMarked
package dev.weft.server.api;

import org.jspecify.annotations.NullMarked;
