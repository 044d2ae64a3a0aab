package dev.weft.server.broker;

import java.nio.file.Path;
import java.util.Optional;

/** The room that is kept free on the disk of a folder. */
public record DiskReserve(Path folder, long bytes) {
  /** For the broker's own records, and for the stores beside it to flush. */
  public static final long DEFAULT_BYTES = 128 << 20;

  /** The default, or a quarter of a small disk. The folder must exist. */
  static DiskReserve of(Path folder) {
    return new DiskReserve(folder, Math.min(DEFAULT_BYTES, folder.toFile().getTotalSpace() / 4));
  }

  long free() {
    return folder.toFile().getUsableSpace();
  }

  boolean isTouched() {
    return free() < bytes;
  }

  /** Whether the next write may fail. */
  boolean isExhausted() {
    return free() < bytes / 64;
  }

  /** Says so if the disk is too full to take records. */
  Optional<String> shortage() {
    return isTouched()
        ? Optional.of(
            "the disk of %s is full: %d MB are free, and the broker keeps %d MB in reserve"
                .formatted(folder, free() >> 20, bytes >> 20))
        : Optional.empty();
  }
}
