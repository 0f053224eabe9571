package dev.xmlpath.xml;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Internal: the bytes of a file or of an archive's member, and where they lie.
 *
 * @hidden
 */
public interface XmlSource {
  /** A member of an archive. Its DTD, entities and includes come from the same archive. */
  interface Member {
    /** The path within the archive, with {@code /}. */
    String name();

    /** Opens the member that has this name; null if there is none. */
    @Nullable InputStream openOther(String name) throws IOException;
  }

  /** What messages call it. */
  String name();

  /** The file, which for a member is the archive. */
  Path file();

  /** Opens the bytes, once. They may be gzipped. */
  InputStream open() throws IOException;

  /** The number of bytes where that is known beforehand, or 0. */
  long knownSize() throws IOException;

  /** Null for a file of its own. */
  default @Nullable Member member() {
    return null;
  }

  /** Hears of each other file that the result depends on, before it is read or found missing. */
  default void dependsOn(Path other) {}
}
