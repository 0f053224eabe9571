package dev.xmlpath.internal.load;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads archives and compressed data. The library has none; the module {@code xmlpath-archives}
 * gives one as a service. Whatever is wrong with the data is an {@link IOException}.
 */
public interface Unpacker {
  /** The kinds of compression. */
  enum Compression {
    GZIP,
    BZIP2,
    XZ,
    ZSTD
  }

  /**
   * A file within an archive.
   *
   * @param name its path, with {@code /} between the parts and not before them
   * @param size its size when unpacked, or 0 if unknown
   * @param packedSize how much of the archive it takes, if that is not read as a stream; else 0
   * @param bytes is good until the next member is asked for
   */
  record Packed(String name, long size, long packedSize, IOSupplier<InputStream> bytes) {}

  /** An open archive. */
  interface Archive extends Closeable {
    /** The next member, or null. For one thread at a time. */
    @Nullable Packed next() throws IOException;

    /** Opens any member, from any thread, and leaves {@link #next} undisturbed. Null if absent. */
    @Nullable InputStream open(String name) throws IOException;
  }

  /** Reads all the streams that follow each other in the data. */
  InputStream decompress(InputStream in, Compression compression) throws IOException;

  Archive zip(Path file) throws IOException;

  /** Reads the uncompressed bytes {@code in}; {@code again} opens them from their start. */
  Archive tar(InputStream in, IOSupplier<InputStream> again);
}
