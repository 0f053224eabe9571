package dev.xmlpath.internal.load;

import dev.xmlpath.internal.load.Unpacker.Compression;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ServiceLoader;
import java.util.zip.GZIPInputStream;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * A stream with its compression taken off, and what its first bytes show it to be. Gzipped XML is
 * left to the reader, and so is all that there is no {@link Unpacker} for: it has the messages.
 */
record Unpacked(InputStream bytes, Kind kind) {
  enum Kind {
    ZIP,
    TAR,
    OTHER
  }

  private static final int HEAD = 2048;
  private static final int TAR_MAGIC_AT = 257;

  /** Looked for when the first archive is met. */
  private static final class Service {
    static final @Nullable Unpacker UNPACKER =
        ServiceLoader.load(Unpacker.class, Unpacker.class.getClassLoader())
            .findFirst()
            .orElse(null);
  }

  static Unpacker unpacker() throws IOException {
    if (Service.UNPACKER == null) {
      throw new IOException("reading it needs the module xmlpath-archives");
    }
    return Service.UNPACKER;
  }

  /** Takes over {@code in}. The name decides only for the oldest tar files, which have no mark. */
  static Unpacked of(InputStream in, String name) throws IOException {
    InputStream bytes = in;
    try {
      byte[] head = bytes.readNBytes(HEAD);
      bytes = rejoin(head, bytes);
      Compression compression = compression(head);
      if (compression != null
          && (compression != Compression.GZIP || isTar(gunzip(head), name))
          && Service.UNPACKER != null) {
        bytes = Service.UNPACKER.decompress(bytes, compression);
        head = bytes.readNBytes(HEAD);
        bytes = rejoin(head, bytes);
      }
      boolean zip =
          compression == null && (has(head, 0, 'P', 'K', 3, 4) || has(head, 0, 'P', 'K', 5, 6));
      Kind kind = zip ? Kind.ZIP : isTar(head, name) ? Kind.TAR : Kind.OTHER;
      return new Unpacked(
          bytes, kind != Kind.OTHER && Service.UNPACKER != null ? kind : Kind.OTHER);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(bytes);
      throw e;
    }
  }

  private static InputStream rejoin(byte[] head, InputStream rest) {
    return new SequenceInputStream(new ByteArrayInputStream(head), rest);
  }

  private static @Nullable Compression compression(byte[] head) {
    if (has(head, 0, 0x1F, 0x8B)) {
      return Compression.GZIP;
    } else if (has(head, 0, 'B', 'Z', 'h') && !has(head, TAR_MAGIC_AT, 'u', 's', 't', 'a', 'r')) {
      return Compression.BZIP2;
    } else if (has(head, 0, 0xFD, '7', 'z', 'X', 'Z')) {
      return Compression.XZ;
    }
    // Parallel compressors start with a frame that holds no data.
    boolean skippable = has(head, 1, 0x2A, 0x4D, 0x18) && (head[0] & 0xF0) == 0x50;
    return skippable || has(head, 0, 0x28, 0xB5, 0x2F, 0xFD) ? Compression.ZSTD : null;
  }

  private static byte[] gunzip(byte[] head) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(head))) {
      return in.readNBytes(512);
    } catch (IOException e) {
      return new byte[0]; // The reader will report it.
    }
  }

  private static boolean isTar(byte[] head, String name) {
    return has(head, TAR_MAGIC_AT - 1, 0)
        && (has(head, TAR_MAGIC_AT, 'u', 's', 't', 'a', 'r') || FileChoice.isNamedTar(name));
  }

  private static boolean has(byte[] head, int at, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (at + i >= head.length || head[at + i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }
}
