package dev.weft.server.api;

import java.io.ByteArrayOutputStream;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.thread.Invocable;

/** Reads the bodies of requests, within the limits. */
final class Bodies {
  private Bodies() {}

  static byte[] read(Request request, Deadline deadline) throws InterruptedException {
    if (request.getHeaders().contains(HttpHeader.CONTENT_ENCODING)) {
      throw new Refusal(415, "compressed", "send the body without a Content-Encoding");
    }
    requireSize(request.getLength());
    ByteArrayOutputStream body = new ByteArrayOutputStream((int) Math.max(0, request.getLength()));
    Semaphore more = new Semaphore(0);
    while (true) {
      Content.Chunk chunk = request.read();
      if (chunk == null) {
        request.demand(Invocable.from(Invocable.InvocationType.NON_BLOCKING, more::release));
        if (!more.tryAcquire(deadline.nanosLeft(), TimeUnit.NANOSECONDS)) {
          throw tooSlow(deadline);
        }
      } else if (Content.Chunk.isFailure(chunk)) {
        throw chunk.getFailure() instanceof TimeoutException
            ? tooSlow(deadline)
            : new Refusal(400, "invalid_body", "the body is cut short or malformed");
      } else {
        body.writeBytes(BufferUtil.toArray(chunk.getByteBuffer()));
        chunk.release();
        requireSize(body.size());
        if (chunk.isLast()) {
          return body.toByteArray();
        }
      }
    }
  }

  private static Refusal tooSlow(Deadline deadline) {
    return new Refusal(408, "too_slow", "the body did not arrive within " + deadline.describe());
  }

  private static void requireSize(long bytes) {
    if (bytes > ApiLimits.BODY_BYTES) {
      throw new Refusal(
          413, "too_large", "the body is over the limit of " + ApiLimits.BODY_BYTES + " bytes");
    }
  }

  /** Passes over the rest of a body while it keeps coming, and holds no thread for that. */
  static void discard(Request request, long maxBytes, Deadline deadline, Runnable then) {
    long left =
        request.getLength() > maxBytes || request.getHeaders().contains(HttpHeader.EXPECT)
            ? 0
            : maxBytes;
    while (left > 0 && deadline.nanosLeft() > 0) {
      Content.Chunk chunk = request.read();
      if (chunk == null) {
        long rest = left;
        request.demand(() -> discard(request, rest, deadline, then));
        return;
      }
      left = chunk.isLast() || Content.Chunk.isFailure(chunk) ? 0 : left - chunk.remaining();
      chunk.release();
    }
    then.run();
  }
}
