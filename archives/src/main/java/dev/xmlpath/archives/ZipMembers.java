package dev.xmlpath.archives;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xmlpath.internal.load.Unpacker.Archive;
import dev.xmlpath.internal.load.Unpacker.Packed;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The files of a ZIP archive, found through its directory, so that a bad one harms no other. */
final class ZipMembers implements Archive {
  private static final String WHAT = "the ZIP archive";
  private static final int LONGEST_LINK = 4096;

  private final ZipFile zip;
  private final Map<String, ZipArchiveEntry> entries = new LinkedHashMap<>();
  private final Iterator<Map.Entry<String, ZipArchiveEntry>> remaining;

  ZipMembers(Path file) throws IOException {
    long size = Files.size(file);
    long packed = 0;
    // Local headers are read as their members are, so that a bad one fails only its own.
    zip = Guarded.call(WHAT, ZipFile.builder().setPath(file).setIgnoreLocalFileHeader(true)::get);
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      String name = nameOf(entry);
      if (!entry.isDirectory() && !name.isEmpty()) {
        entries.put(name, entry);
        // One wrong size is that member's fault alone.
        packed += entry.getCompressedSize() > size ? 0 : entry.getCompressedSize();
      }
    }
    if (packed > 2 * size) {
      zip.close();
      throw new IOException("its members overlap, so that it would inflate without bound");
    }
    remaining = entries.entrySet().iterator();
  }

  /** Many programs write UTF-8 without saying so; what is not UTF-8 is in the format's own code. */
  private static String nameOf(ZipArchiveEntry entry) {
    String name;
    try {
      name = UTF_8.newDecoder().decode(ByteBuffer.wrap(entry.getRawName())).toString();
    } catch (CharacterCodingException e) {
      name = new String(entry.getRawName(), Charset.forName("IBM437"));
    }
    return MemberNames.normal(name);
  }

  @Override
  public @Nullable Packed next() {
    if (!remaining.hasNext()) {
      return null;
    }
    Map.Entry<String, ZipArchiveEntry> next = remaining.next();
    ZipArchiveEntry entry = next.getValue();
    return new Packed(
        next.getKey(),
        entry.isUnixSymlink() ? 0 : entry.getSize(),
        entry.getCompressedSize(),
        () -> follow(next.getKey(), entry));
  }

  @Override
  public @Nullable InputStream open(String name) throws IOException {
    ZipArchiveEntry entry = entries.get(name);
    return entry == null ? null : follow(name, entry);
  }

  private InputStream follow(String name, ZipArchiveEntry entry) throws IOException {
    if (!entry.isUnixSymlink()) {
      return read(entry);
    }
    String target;
    try (InputStream in = read(entry)) {
      target = MemberNames.linked(name, new String(in.readNBytes(LONGEST_LINK), UTF_8));
    }
    ZipArchiveEntry linked = entries.get(target);
    if (linked == null || linked.isUnixSymlink()) {
      throw MemberNames.brokenLink(target);
    }
    return read(linked);
  }

  /** Finding a member's data moves the file's position; reading it does not. */
  private synchronized InputStream read(ZipArchiveEntry entry) throws IOException {
    if (entry.getGeneralPurposeBit().usesEncryption()) {
      throw new IOException("it is encrypted");
    } else if (!zip.canReadEntryData(entry)) {
      throw new IOException("it is packed by method " + entry.getMethod() + ", which is not read");
    }
    return Guarded.stream("this member", () -> new Verified(zip.getInputStream(entry), entry));
  }

  /** Holds a member to the size and checksum that the directory gives. */
  private static final class Verified extends CheckedInputStream {
    private final ZipArchiveEntry entry;
    private long count;

    Verified(InputStream in, ZipArchiveEntry entry) {
      super(in, new CRC32());
      this.entry = entry;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int read = super.read(buffer, offset, length);
      count += Math.max(0, read);
      if (count > entry.getSize()) {
        throw new IOException("it inflates past the size that it declares");
      } else if (read < 0 && getChecksum().getValue() != entry.getCrc()) {
        throw new IOException("its checksum is wrong");
      }
      return read;
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
