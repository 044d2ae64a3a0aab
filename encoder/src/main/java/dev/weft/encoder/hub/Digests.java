package dev.weft.encoder.hub;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Checksums, in hex. */
public final class Digests {
  private Digests() {}

  public static String sha256(Path file) throws IOException {
    return of("SHA-256", "", file);
  }

  public static String sha256(String text) {
    return HexFormat.of().formatHex(start("SHA-256", text).digest());
  }

  static String of(String algorithm, String prefix, Path file) throws IOException {
    MessageDigest digest = start(algorithm, prefix);
    try (InputStream in = Files.newInputStream(file)) {
      byte[] buffer = new byte[1 << 16];
      for (int read; (read = in.read(buffer)) >= 0; ) {
        digest.update(buffer, 0, read);
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  private static MessageDigest start(String algorithm, String text) {
    try {
      MessageDigest digest = MessageDigest.getInstance(algorithm);
      digest.update(text.getBytes(UTF_8));
      return digest;
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has " + algorithm, e);
    }
  }
}
