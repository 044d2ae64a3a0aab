package dev.weft.server.api;

import dev.weft.store.time.Time;
import java.time.Duration;

/** When a request's time is up. */
record Deadline(long nanos, Duration length) {
  static Deadline after(Duration length) {
    return new Deadline(Time.SYSTEM.nanos() + length.toNanos(), length);
  }

  long nanosLeft() {
    return nanos - Time.SYSTEM.nanos();
  }

  Refusal missed() {
    return new Refusal(
        503, "timed_out", "the request was not done within " + describe() + "; the server is busy");
  }

  String describe() {
    return "the limit of " + length.toMillis() / 1000.0 + " s";
  }
}
