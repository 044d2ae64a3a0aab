package dev.weft.encoder.hub;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * What the Hub says of a file.
 *
 * @param etag its SHA-256, or for a small file its id in git; also its name in the cache
 * @param size 0 if the Hub did not say
 */
record HubFile(String commit, String etag, long size) {
  /** Whether these are its bytes. */
  boolean matches(Path file) throws IOException {
    return etag.equals(
        etag.length() == 64
            ? Digests.sha256(file)
            : Digests.of("SHA-1", "blob " + Files.size(file) + "\0", file));
  }
}
