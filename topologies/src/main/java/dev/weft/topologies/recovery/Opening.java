package dev.weft.topologies.recovery;

import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.kafka.common.utils.Utils;

/** What a constructor has opened so far. It is closed, last first, unless all goes well. */
public final class Opening implements AutoCloseable {
  private final Deque<AutoCloseable> open = new ArrayDeque<>();

  public <T extends AutoCloseable> T add(T part) {
    open.push(part);
    return part;
  }

  /** The parts are now their owner's to close. */
  public void succeed() {
    open.clear();
  }

  @Override
  public void close() {
    open.forEach(part -> Utils.closeQuietly(part, "a part of a failed start"));
  }
}
