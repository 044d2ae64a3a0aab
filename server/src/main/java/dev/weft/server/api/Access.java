package dev.weft.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;

/**
 * Who may ask.
 *
 * @param token null only for a server on a loopback address
 */
record Access(@Nullable String token) {
  /** Without a token, a page elsewhere could reach this machine under a name of its own. */
  void requireHost(@Nullable String host) {
    if (token == null
        && host != null
        && !host.matches("(?i)localhost\\.?|127(\\.\\d{1,3}){3}|\\[[0:]+1]")) {
      throw new Refusal(
          403,
          "forbidden_host",
          "without a token this server answers only as localhost or 127.0.0.1");
    }
  }

  void requireToken(@Nullable String header) {
    String given =
        header != null && header.regionMatches(true, 0, "Bearer ", 0, 7)
            ? header.substring(7).strip()
            : "";
    if (token != null && !MessageDigest.isEqual(given.getBytes(UTF_8), token.getBytes(UTF_8))) {
      throw new Refusal(
          401, "unauthorized", "send the server's token as Authorization: Bearer TOKEN");
    }
  }
}
