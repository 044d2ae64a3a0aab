package dev.weft.formats.archives;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.formats.text.FileKinds;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.LocalFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * The members of a zip or tar file. Each is read in place, and none is unpacked to its own name.
 */
public final class Archive {
  private static final int MAX_MEMBERS = 10_000;
  private static final int TAR_MAGIC_AT = 257;

  private Archive() {}

  public static boolean isZip(byte[] head) {
    return FileKinds.hasAt(0, "PK\3\4", head) || FileKinds.hasAt(0, "PK\5\6", head);
  }

  public static boolean is(InputFile file) throws IOException {
    byte[] head = file.head();
    return isZip(head)
        || FileKinds.hasAt(TAR_MAGIC_AT, "ustar\0", head)
        || FileKinds.hasAt(TAR_MAGIC_AT, "ustar  \0", head);
  }

  /** Its files by their names, in its order. */
  public static Map<String, InputFile> members(InputFile archive) throws IOException {
    boolean isZip = isZip(archive.head());
    List<String> names;
    try {
      names = isZip ? zipNames(archive) : tarNames(archive);
    } catch (IOException | IllegalArgumentException e) {
      throw new IOException(
          "%s: is a %s archive that is damaged or cut short"
              .formatted(archive.name(), isZip ? "zip" : "tar"),
          e);
    }
    if (names.size() > MAX_MEMBERS) {
      throw new IOException(
          "%s: holds more than %d files; unpack it, and name the corpus"
              .formatted(archive.name(), MAX_MEMBERS));
    }
    if (isZip && isLocked(archive.head())) {
      throw new IOException(archive.name() + ": is a zip archive with a password; unpack it first");
    }
    Map<String, InputFile> members = new LinkedHashMap<>();
    for (String name : names) {
      members.put(
          name, archive.member(name, () -> isZip ? inZip(archive, name) : inTar(archive, name)));
    }
    return members;
  }

  private static boolean isLocked(byte[] head) {
    return head.length > 6 && (head[6] & 1) != 0;
  }

  private static List<String> zipNames(InputFile archive) throws IOException {
    try (LocalFile local = new LocalFile(archive);
        ZipFile zip = ZipFile.builder().setPath(local.path()).get()) {
      return Collections.list(zip.getEntries()).stream()
          .filter(entry -> !entry.isDirectory() && !entry.isUnixSymlink())
          .map(ZipArchiveEntry::getName)
          .toList();
    }
  }

  private static InputStream inZip(InputFile archive, String name) throws IOException {
    // An open file outlives its name.
    try (LocalFile local = new LocalFile(archive)) {
      ZipFile zip = ZipFile.builder().setPath(local.path()).get();
      try {
        ZipArchiveEntry entry = zip.getEntry(name);
        return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
          @Override
          public int read(byte[] into, int start, int most) throws IOException {
            int count = super.read(into, start, most);
            if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
              throw new IOException("wrong checksum");
            }
            return count;
          }

          @Override
          public void close() throws IOException {
            try (zip) {
              super.close();
            }
          }
        };
      } catch (IOException e) {
        zip.close();
        throw e;
      }
    }
  }

  private static List<String> tarNames(InputFile archive) throws IOException {
    List<String> names = new ArrayList<>();
    try (TarArchiveInputStream tar = new TarArchiveInputStream(archive.open(), UTF_8.name())) {
      for (TarArchiveEntry entry;
          names.size() <= MAX_MEMBERS && (entry = tar.getNextEntry()) != null; ) {
        if (isFile(entry)) {
          names.add(entry.getName());
        }
      }
    }
    return names;
  }

  private static InputStream inTar(InputFile archive, String name) throws IOException {
    TarArchiveInputStream tar = new TarArchiveInputStream(archive.open(), UTF_8.name());
    for (TarArchiveEntry entry; (entry = tar.getNextEntry()) != null; ) {
      if (isFile(entry) && entry.getName().equals(name)) {
        return tar;
      }
    }
    tar.close();
    throw new NoSuchFileException(name);
  }

  private static boolean isFile(TarArchiveEntry entry) {
    return entry.isFile() && !entry.isSymbolicLink() && !entry.isLink();
  }
}
