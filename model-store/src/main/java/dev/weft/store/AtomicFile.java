package dev.weft.store;

import dev.weft.alignment.messages.NamedOutput;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** A file that appears whole or not at all: it is written beside its place and then renamed. */
public final class AtomicFile implements Closeable {
  private final Path destination;
  private final Path temporary;

  /** Not a channel, which an interrupt would close. */
  private final FileOutputStream stream;

  /** Starts a file; the one that is there stays until {@link #commit}. */
  public AtomicFile(Path path) throws IOException {
    destination = Files.exists(path) ? path.toRealPath() : path;
    temporary = destination.resolveSibling(".weft-" + UUID.randomUUID() + ".part");
    try {
      stream = new FileOutputStream(Files.createFile(temporary).toFile());
    } catch (FileSystemException e) {
      throw new IOException(
          path
              + ": cannot be written; "
              + (e.getReason() != null
                  ? e.getReason()
                  : e instanceof NoSuchFileException
                      ? "its folder does not exist"
                      : "its folder does not allow it"),
          e);
    }
    temporary.toFile().deleteOnExit();
  }

  /**
   * Goes on after so many bytes of a file on the same file system, which outlasts this process
   * unless it is closed.
   */
  public AtomicFile(Path path, Path unfinished, long bytes) throws IOException {
    destination = Files.exists(path) ? path.toRealPath() : path;
    temporary = unfinished;
    try (RandomAccessFile file = new RandomAccessFile(unfinished.toFile(), "rw")) {
      file.setLength(bytes);
    }
    stream = new FileOutputStream(unfinished.toFile(), true);
  }

  /** Puts what is written on the disk, and returns its length. */
  public long sync() throws IOException {
    try {
      stream.getFD().sync();
    } catch (IOException e) {
      throw NamedOutput.failed(destination.toString(), e);
    }
    return Files.size(temporary);
  }

  /** Stops writing, and leaves what is written where it is. */
  public void leave() throws IOException {
    stream.close();
  }

  /** An unbuffered stream. Closing it does nothing, so that a stream on top can be closed first. */
  public OutputStream out() {
    return new FilterOutputStream(new NamedOutput(destination.toString(), stream)) {
      @Override
      public void write(byte[] bytes, int start, int count) throws IOException {
        out.write(bytes, start, count);
      }

      @Override
      public void close() {}
    };
  }

  /** Puts the file in its place. */
  public void commit() throws IOException {
    sync();
    try {
      stream.close();
    } catch (IOException e) {
      throw NamedOutput.failed(destination.toString(), e);
    }
    if (Files.exists(destination)
        && Files.getFileAttributeView(destination, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(destination));
    }
    Files.move(temporary, destination, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Removes what was written, unless it was committed. */
  @Override
  public void close() throws IOException {
    stream.close();
    Files.deleteIfExists(temporary);
  }
}
