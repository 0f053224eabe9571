package dev.xmlpath.internal.load;

import dev.xmlpath.xml.XmlSource;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** An open file or member, on its way to becoming documents. */
final class Input implements XmlSource, Closeable {
  private static final int USUAL_COMPRESSION = 5;

  /** Hears of an input's way. */
  interface Owner {
    /** More of it has been read. */
    void advanced();

    /** It has been indexed, or has failed. */
    void settled(boolean indexed) throws IOException;
  }

  private final InputFile file;
  private final @Nullable Member member;
  private final long size;
  private final Digest raw;
  private final InputStream bytes;
  private final ToLongFunction<Path> digests;
  private final Owner owner;
  private final Map<Path, Long> others = new HashMap<>();

  /** {@code bytes} are read from {@code raw}, of which there are {@code size}. */
  Input(
      InputFile file,
      @Nullable Member member,
      long size,
      Digest raw,
      InputStream bytes,
      ToLongFunction<Path> digests,
      Owner owner) {
    this.file = file;
    this.member = member;
    this.size = size;
    this.raw = raw;
    this.bytes = bytes;
    this.digests = digests;
    this.owner = owner;
  }

  /** The file, or the archive. */
  InputFile origin() {
    return file;
  }

  Owner owner() {
    return owner;
  }

  /** A guess at the size of the XML, before it is read. */
  long unpackedSize() {
    return FileChoice.isNamedCompressed(name()) ? size * USUAL_COMPRESSION : size;
  }

  /** Stands for its bytes, once they have been read. */
  long digest() {
    return raw.value();
  }

  /** The digest of each other file that has been looked for. */
  Map<Path, Long> others() {
    return others;
  }

  @Override
  public String name() {
    return member == null ? file.name() : file.name() + "/" + member.name();
  }

  @Override
  public Path file() {
    return file.path();
  }

  @Override
  public InputStream open() {
    return bytes;
  }

  @Override
  public long knownSize() {
    return size;
  }

  @Override
  public @Nullable Member member() {
    return member;
  }

  @Override
  public void dependsOn(Path other) {
    others.put(other, digests.applyAsLong(other));
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
