package dev.xmlpath.internal.load;

import dev.xmlpath.internal.store.DocumentName;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where a load puts its documents. It refuses one with an {@link IllegalArgumentException}; any
 * other failure stops the load. The defaults suit one that remembers nothing.
 */
interface LoadTarget {
  /** Returns the files that must be read, and drops the named paths that need no complaint. */
  default List<InputFile> choose(FileFinder finder) throws IOException {
    return new ArrayList<>(finder.found().values());
  }

  /** Whether an archive's member is there already, as these bytes would make it. */
  default boolean holds(InputFile archive, String member, long digest) throws IOException {
    return false;
  }

  /** Stands for the bytes of a file that a document depends on. */
  default long digest(Path other) {
    return Digest.NONE;
  }

  /** Reads a tree when there is room for it, and adds it. */
  void add(Input input, Supplier<XmlTree> reading) throws IOException;

  void addRecord(DocumentName name, XmlTree tree, String load) throws IOException;

  /** All the records of a file have been added. */
  default void keepLoad(Input input, String load, int records) throws IOException {}

  default void dropLoad(String load) throws IOException {}

  /**
   * An archive has been read, as far as it could be.
   *
   * @param members the names of all its members, or null if it could not be read to its end
   * @param digest stands for its bytes, or is {@link Digest#NONE} if a member failed
   */
  default void archiveRead(InputFile archive, @Nullable Set<String> members, long digest)
      throws IOException {}

  /** One of several threads is done. */
  default void threadDone() throws IOException {}

  /** All threads are done. */
  default void finish() {}
}
