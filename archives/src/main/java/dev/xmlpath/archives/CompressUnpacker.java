package dev.xmlpath.archives;

import dev.xmlpath.internal.load.Unpacker;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;
import org.apache.lucene.util.IOSupplier;

/**
 * Internal: the service.
 *
 * @hidden
 */
public final class CompressUnpacker implements Unpacker {
  /** A header may ask for a dictionary of gigabytes. The strongest preset of xz needs 65 MB. */
  private static final int XZ_MEMORY_KB = 200 << 10;

  /** For the service loader. */
  public CompressUnpacker() {}

  @Override
  public InputStream decompress(InputStream in, Compression compression) throws IOException {
    InputStream buffered = new BufferedInputStream(in, 1 << 16);
    String what = "the " + compression.name().toLowerCase(Locale.ROOT) + " data";
    return Guarded.stream(
        what,
        () ->
            switch (compression) {
              case GZIP ->
                  GzipCompressorInputStream.builder()
                      .setInputStream(buffered)
                      .setDecompressConcatenated(true)
                      .get();
              case BZIP2 -> new BZip2CompressorInputStream(buffered, true);
              case XZ ->
                  XZCompressorInputStream.builder()
                      .setInputStream(buffered)
                      .setDecompressConcatenated(true)
                      .setMemoryLimitKiB(XZ_MEMORY_KB)
                      .get();
              case ZSTD -> zstd(buffered);
            });
  }

  private static InputStream zstd(InputStream in) throws IOException {
    // The decoder takes a cut within a later frame for the end, unless more input follows.
    byte[] emptyFrame = {0x50, 0x2A, 0x4D, 0x18, 0, 0, 0, 0};
    try {
      return new ZstdCompressorInputStream(
          new SequenceInputStream(in, new ByteArrayInputStream(emptyFrame)));
    } catch (LinkageError e) {
      throw new Guarded.Explained("Zstandard's native library cannot be loaded here: " + e, e);
    }
  }

  @Override
  public Archive zip(Path file) throws IOException {
    return new ZipMembers(file);
  }

  @Override
  public Archive tar(InputStream in, IOSupplier<InputStream> again) {
    return new TarMembers(in, again);
  }
}
