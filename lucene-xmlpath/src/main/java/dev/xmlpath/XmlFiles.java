package dev.xmlpath;

import dev.xmlpath.internal.load.FileLoad;
import dev.xmlpath.internal.load.Holdings;
import dev.xmlpath.internal.load.LoadListener;
import dev.xmlpath.internal.load.LoadRequest;
import dev.xmlpath.internal.load.LoadTotals;
import dev.xmlpath.internal.store.DocumentWriter;
import dev.xmlpath.internal.store.SourceLedger;
import dev.xmlpath.xml.SplitPath;
import dev.xmlpath.xml.XmlReader;
import dev.xmlpath.xml.XmlRecords;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.jspecify.annotations.Nullable;

/**
 * Files and folders to index, and how to read them. Immutable.
 *
 * <p>Folders are searched recursively. A document's name is its path as given, normalised, with
 * {@code /}; the records of a split file are {@code name#1}, {@code name#2} and so on.
 *
 * <p>With the module {@code xmlpath-archives}, a ZIP or tar archive that is named or included is
 * read as a folder, and its members are named as in {@code a.zip/inner.xml}. So are files in bzip2,
 * xz and Zstandard.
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

    /**
     * Files that look like XML were left out, a file is there under two names, or edits are
     * discarded. Throwing stops all indexing, so that nothing is committed.
     */
    default void warning(String message) {}

    /** What {@link XmlFiles#withSync()} did beside adding files. Called once, at the end. */
    default void synced(int unchangedFiles, long removedDocuments) {}

    /** Of all the files' bytes, this many are done. */
    default void progress(long done, long total) {}
  }

  /**
   * What was indexed.
   *
   * @param files the files and archives' members that were indexed
   * @param documents their documents, one for each file or record
   * @param bytes their size on disk
   * @param failures the files and folders that failed
   */
  public record Added(int files, long documents, long bytes, int failures) {}

  private final LoadRequest request;

  private XmlFiles(
      List<Path> paths,
      List<String> globs,
      boolean allXml,
      boolean sync,
      XmlReader reader,
      @Nullable SplitPath split,
      int threads) {
    this.request =
        new LoadRequest(
            List.copyOf(paths), List.copyOf(globs), allXml, sync, reader, split, threads);
  }

  /** These files, and in these folders {@code *.xml} and {@code *.xml.gz} in any letter case. */
  public static XmlFiles of(List<Path> paths) {
    int threads = Math.min(8, Runtime.getRuntime().availableProcessors());
    return new XmlFiles(paths, List.of(), false, false, XmlReader.DEFAULT, null, threads);
  }

  /** See {@link #of(List)}. */
  public static XmlFiles of(Path... paths) {
    return of(List.of(paths));
  }

  /**
   * Takes from folders and archives the files that match one of these globs instead. A glob with a
   * {@code /} applies to the path below the folder, any other to the file's name.
   */
  public XmlFiles withInclude(List<String> patterns) {
    LoadRequest r = request;
    return new XmlFiles(
        r.paths(), patterns, r.allXml(), r.sync(), r.reader(), r.split(), r.threads());
  }

  /** Also takes every file that starts as XML does, whatever its extension. */
  public XmlFiles withAllXml() {
    LoadRequest r = request;
    return new XmlFiles(r.paths(), r.globs(), true, r.sync(), r.reader(), r.split(), r.threads());
  }

  /**
   * Skips the files that are unchanged, along with their DTDs, entities and includes, and removes
   * the documents whose files are gone from these paths. An edited document stays until its file
   * changes or goes; then the listener is warned.
   */
  public XmlFiles withSync() {
    LoadRequest r = request;
    return new XmlFiles(r.paths(), r.globs(), r.allXml(), true, r.reader(), r.split(), r.threads());
  }

  /** Reads with this reader. Unless it has a folder, DTDs come from inside the folder given. */
  public XmlFiles withReader(XmlReader other) {
    LoadRequest r = request;
    return new XmlFiles(r.paths(), r.globs(), r.allXml(), r.sync(), other, r.split(), r.threads());
  }

  /** Streams each file into records, which become documents of their own. */
  public XmlFiles withSplit(SplitPath path) {
    LoadRequest r = request;
    return new XmlFiles(r.paths(), r.globs(), r.allXml(), r.sync(), r.reader(), path, r.threads());
  }

  /** Indexes on this many threads; by default one for each processor, up to eight. */
  public XmlFiles withThreads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("indexing needs at least one thread");
    }
    LoadRequest r = request;
    return new XmlFiles(r.paths(), r.globs(), r.allXml(), r.sync(), r.reader(), r.split(), count);
  }

  /**
   * Internal: hands the documents to a receiver in place of an index, in order and on this thread.
   * The records before a fault in their file have been handed over when it is found.
   *
   * @hidden
   */
  public Added read(Listener listener, FileLoad.Receiver receiver) throws IOException {
    return added(FileLoad.read(request, receiver, new Relay(listener)));
  }

  /** Indexes these files, and leaves the commit to the caller. */
  Added load(DocumentWriter writer, SourceLedger sources, XmlSnapshot before, Listener listener)
      throws IOException {
    return added(FileLoad.index(request, writer, sources, new Held(before), new Relay(listener)));
  }

  private static Added added(LoadTotals totals) {
    return new Added(totals.files(), totals.documents(), totals.bytes(), totals.failures());
  }

  private record Held(XmlSnapshot snapshot) implements Holdings {
    @Override
    public IndexReader reader() {
      return snapshot.lucene().getIndexReader();
    }

    @Override
    public int[] documents(String name) throws IOException {
      return snapshot.documents(name);
    }

    @Override
    public XmlTree tree(int doc) throws IOException {
      return snapshot.tree(doc);
    }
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
    public void warning(String message) {
      listener.warning(message);
    }

    @Override
    public void synced(int unchangedFiles, long removedDocuments) {
      listener.synced(unchangedFiles, removedDocuments);
    }

    @Override
    public void progress(long done, long total) {
      listener.progress(done, total);
    }
  }
}
