package dev.xmlpath.cli;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;

/** A temporary folder for an index made on the fly. It is also removed after Ctrl-C. */
final class Scratch implements Closeable {
  private final Path folder;
  private final Thread onExit = new Thread(this::removeOnExit);

  Scratch() throws IOException {
    folder = Files.createTempDirectory("xmlpath");
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  /** A directory that does not wait for the disk, since nothing in it has to last. */
  Directory directory() throws IOException {
    return new MMapDirectory(folder) {
      @Override
      public void sync(Collection<String> names) {}

      @Override
      public void syncMetaData() {}
    };
  }

  private void removeOnExit() {
    try {
      // Indexing goes on meanwhile; once the folder has moved, it can add no more files.
      IOUtils.rm(Files.move(folder, folder.resolveSibling(folder.getFileName() + ".gone")));
    } catch (IOException e) {
      // The process is ending, and the system clears its temporary folder in time.
    }
  }

  @Override
  public void close() throws IOException {
    Runtime.getRuntime().removeShutdownHook(onExit);
    IOUtils.rm(folder);
  }
}
