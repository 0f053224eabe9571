package dev.xmlpath;

import dev.xmlpath.internal.load.FileLoad;
import dev.xmlpath.internal.load.LoadListener;
import dev.xmlpath.internal.load.LoadRequest;
import dev.xmlpath.internal.load.LoadTotals;
import dev.xmlpath.internal.store.DocumentWriter;
import dev.xmlpath.xml.SplitPath;
import dev.xmlpath.xml.XmlReader;
import dev.xmlpath.xml.XmlRecords;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Files and folders to index, and how to read them. Immutable.
 *
 * <p>Folders are searched recursively. A document's name is its path as given, normalised, with
 * {@code /}; the records of a split file are {@code name#1}, {@code name#2} and so on.
 */
public final class XmlFiles {
  /** Hears what becomes of the files. Calls come from several threads, one at a time. */
  @FunctionalInterface
  public interface Listener {
    /**
     * A file or folder was not indexed; the index keeps any earlier version. Throwing stops all
     * indexing.
     *
     * @param message starts with the file, and for a fault in the XML with its line and column
     */
    void failed(String message, Exception cause);

    /** A split file had content outside its records. */
    default void leftOut(String file, XmlRecords.LeftOut content) {}

    /** Of all the files' bytes, this many are done. */
    default void progress(long done, long total) {}
  }

  /**
   * What was indexed.
   *
   * @param files the files that are now in the index
   * @param documents their documents, one for each file or record
   * @param bytes their size on disk
   * @param failures the files and folders that failed
   */
  public record Added(int files, long documents, long bytes, int failures) {}

  private final List<Path> paths;
  private final List<String> globs;
  private final XmlReader reader;
  private final @Nullable SplitPath split;
  private final int threads;

  private XmlFiles(
      List<Path> paths,
      List<String> globs,
      XmlReader reader,
      @Nullable SplitPath split,
      int threads) {
    this.paths = List.copyOf(paths);
    this.globs = List.copyOf(globs);
    this.reader = reader;
    this.split = split;
    this.threads = threads;
  }

  /** These files, and in these folders {@code *.xml} and {@code *.xml.gz} in any letter case. */
  public static XmlFiles of(List<Path> paths) {
    int threads = Math.min(8, Runtime.getRuntime().availableProcessors());
    return new XmlFiles(paths, List.of(), XmlReader.DEFAULT, null, threads);
  }

  /** See {@link #of(List)}. */
  public static XmlFiles of(Path... paths) {
    return of(List.of(paths));
  }

  /**
   * Takes from folders the files that match one of these globs instead. A glob with a {@code /}
   * applies to the path below the folder, any other to the file's name.
   */
  public XmlFiles withInclude(List<String> patterns) {
    return new XmlFiles(paths, patterns, reader, split, threads);
  }

  /** Reads with this reader. Unless it has a folder, DTDs come from inside the folder given. */
  public XmlFiles withReader(XmlReader other) {
    return new XmlFiles(paths, globs, other, split, threads);
  }

  /** Streams each file into records, which become documents of their own. */
  public XmlFiles withSplit(SplitPath path) {
    return new XmlFiles(paths, globs, reader, path, threads);
  }

  /** Indexes on this many threads; by default one for each processor, up to eight. */
  public XmlFiles withThreads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("indexing needs at least one thread");
    }
    return new XmlFiles(paths, globs, reader, split, count);
  }

  /** Indexes these files, and leaves the commit to the caller. */
  Added load(DocumentWriter writer, Listener listener) throws IOException {
    LoadRequest request = new LoadRequest(paths, globs, reader, split, threads);
    LoadTotals totals = new FileLoad(request, writer, new Relay(listener)).run();
    return new Added(totals.files(), totals.documents(), totals.bytes(), totals.failures());
  }

  /** Keeps the internal interface out of the supertypes of the public one. */
  private record Relay(Listener listener) implements LoadListener {
    @Override
    public void failed(String message, Exception cause) {
      listener.failed(message, cause);
    }

    @Override
    public void leftOut(String file, XmlRecords.LeftOut content) {
      listener.leftOut(file, content);
    }

    @Override
    public void progress(long done, long total) {
      listener.progress(done, total);
    }
  }
}
