package dev.xmlpath;

import dev.xmlpath.adapt.Adaptation;
import dev.xmlpath.adapt.Workload;
import dev.xmlpath.adapt.WorkloadRecorder;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.edit.EditResult;
import dev.xmlpath.edit.XmlEdit;
import dev.xmlpath.edit.XmlEditor;
import dev.xmlpath.internal.store.DocumentName;
import dev.xmlpath.internal.store.FieldStorage;
import dev.xmlpath.internal.store.IndexCheck;
import dev.xmlpath.internal.store.IndexFolder;
import dev.xmlpath.internal.store.IndexSettings;
import dev.xmlpath.internal.store.Snapshots;
import dev.xmlpath.internal.store.Writers;
import dev.xmlpath.internal.token.Marker;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IORunnable;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * A searchable collection of named XML documents, in a folder or in memory. Thread-safe.
 *
 * <p>Each method that changes the index makes one commit: it takes effect whole and durably, or not
 * at all. Changes take turns, and searches run meanwhile on the last commit. Other processes may
 * search the same folder at any time, and change it whenever this one is not doing so.
 */
public final class XmlIndex implements Closeable {
  /** The Lucene field that holds the XML. */
  public static final String XML_FIELD = Writers.XML_FIELD;

  /** The stored keyword field that holds a document's name. */
  public static final String NAME_FIELD = DocumentName.NAME_FIELD;

  /** How the XML field's postings are stored. No answer depends on it. */
  public enum Storage {
    /** The {@code XmlPath} postings format: smaller and faster. */
    XMLPATH,
    /** Lucene's own format. */
    STOCK
  }

  private final IndexFolder folder;
  private volatile @Nullable XmlOptions given;
  private final Snapshots snapshots;
  private final Semaphore turn = new Semaphore(1, true);
  private volatile @Nullable Thread writing;
  private volatile @Nullable WorkloadRecorder recorder;
  private volatile @Nullable XmlFeed feed;

  private XmlIndex(IndexFolder folder, @Nullable XmlOptions given) {
    this.folder = folder;
    this.given = given;
    this.snapshots = new Snapshots(folder.directory());
  }

  /** Whether a folder holds a Lucene index. */
  public static boolean exists(Path folder) throws IOException {
    return IndexFolder.holdsIndex(folder);
  }

  /**
   * Opens the index in a folder with the options kept in it, or creates one with the defaults.
   *
   * @throws IOException also if the folder holds other files, or an index that this class did not
   *     make
   */
  public static XmlIndex open(Path folder) throws IOException {
    return open(IndexFolder.at(folder), null, Storage.XMLPATH);
  }

  /**
   * Opens or creates an index with these options. An index that holds documents keeps its levels
   * and its storage, on which no answer depends.
   *
   * @throws IllegalArgumentException if it holds documents and other options differ
   */
  public static XmlIndex open(Path folder, XmlOptions options) throws IOException {
    return open(folder, options, Storage.XMLPATH);
  }

  /** As {@link #open(Path, XmlOptions)}, with a choice of storage. */
  public static XmlIndex open(Path folder, XmlOptions options, Storage storage) throws IOException {
    return open(IndexFolder.at(folder), options, storage);
  }

  /** As {@link #open(Path, XmlOptions)}, in any Lucene directory, which the index will close. */
  public static XmlIndex open(Directory directory, XmlOptions options, Storage storage)
      throws IOException {
    return open(new IndexFolder(directory, "the directory"), options, storage);
  }

  /** Creates an index on the heap, with the default options. */
  public static XmlIndex inMemory() throws IOException {
    return inMemory(XmlOptions.defaults());
  }

  /** Creates an index on the heap. */
  public static XmlIndex inMemory(XmlOptions options) throws IOException {
    return open(new ByteBuffersDirectory(), options, Storage.XMLPATH);
  }

  private static XmlIndex open(IndexFolder folder, @Nullable XmlOptions options, Storage storage)
      throws IOException {
    try {
      folder.prepare(options, internal(storage));
      return new XmlIndex(folder, options);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(folder.directory());
      throw e;
    }
  }

  private static FieldStorage internal(Storage storage) {
    return storage == Storage.XMLPATH ? FieldStorage.XMLPATH : FieldStorage.STOCK;
  }

  /**
   * The options with which documents are added.
   *
   * @throws IllegalArgumentException if the index has a custom analyzer and was opened without it
   */
  public XmlOptions options() throws IOException {
    return resolve(folder.settings().marker());
  }

  private XmlOptions resolve(Marker marker) {
    XmlOptions own = given;
    return own == null ? XmlOptions.of(marker) : own.following(marker);
  }

  /** How the postings are stored. */
  public Storage storage() throws IOException {
    return switch (folder.settings().storage()) {
      case XMLPATH -> Storage.XMLPATH;
      case STOCK -> Storage.STOCK;
    };
  }

  /**
   * Adds a file, or the XML files below a folder, named by their paths; known names are replaced.
   * If one file is bad, nothing changes.
   *
   * @throws dev.xmlpath.xml.XmlException if a file is not well-formed or is past a limit
   */
  public void add(Path fileOrFolder) throws IOException {
    try {
      add(
          XmlFiles.of(fileOrFolder),
          (message, cause) -> {
            throw cause instanceof RuntimeException refusal
                ? refusal
                : new UncheckedIOException(new IOException(message, cause));
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Adds files in parallel, each whole or not at all. Bad ones go to the listener. */
  public XmlFiles.Added add(XmlFiles files, XmlFiles.Listener listener) throws IOException {
    try (XmlBatch batch = batch()) {
      XmlFiles.Added added = batch.add(files, listener);
      batch.commit();
      return added;
    }
  }

  /**
   * Adds or replaces one document. For many, a {@link #batch()} or a {@link #feed} is much faster.
   */
  public void add(String name, XmlTree tree) throws IOException {
    try (XmlBatch batch = batch()) {
      batch.add(name, tree);
      batch.commit();
    }
  }

  /** Removes a document, or all records of a file, and returns how many documents that was. */
  public int remove(String name) throws IOException {
    try (XmlBatch batch = batch()) {
      int count = batch.before().documents(name).length;
      batch.remove(name);
      batch.commit();
      return count;
    }
  }

  /**
   * Applies a statement of XQuery Update, such as {@code delete node //note}, to every match in
   * every document. Only documents with a match are indexed again; their other nodes keep their
   * labels.
   *
   * @throws dev.xmlpath.xpath.XPathException if the statement is wrong
   * @throws dev.xmlpath.edit.EditException if any document refuses it; then none changes
   * @see XmlEdit
   */
  public EditResult edit(String statement) throws IOException {
    return edit(parseEdit(statement, XPathContext.DEFAULT));
  }

  /** As {@link #edit(String)}, for an edit that is parsed already. */
  public EditResult edit(XmlEdit edit) throws IOException {
    return IndexEdits.apply(this, edit);
  }

  /**
   * Hands out an editor on one document, or on each record of a file, and returns how many of them
   * changed. No other change to the index can come between reading and writing.
   *
   * @throws dev.xmlpath.edit.EditException if there is no such document
   */
  public int edit(String name, Consumer<XmlEditor> changes) throws IOException {
    return IndexEdits.apply(this, name, changes);
  }

  /** Parses an edit in which {@code doc()} works and the documents' own prefixes are bound. */
  public XmlEdit parseEdit(String statement, XPathContext context) throws IOException {
    return IndexEdits.parse(this, statement, context);
  }

  /** Returns or throws what {@link #edit(XmlEdit)} would, and changes nothing. */
  public EditResult previewEdit(XmlEdit edit) throws IOException {
    return IndexEdits.preview(this, edit);
  }

  /**
   * Starts changes that will be one commit. Waits for any other batch of this object to close.
   *
   * @throws org.apache.lucene.store.LockObtainFailedException if another process is writing
   */
  public XmlBatch batch() throws IOException {
    return batch(null, null);
  }

  private XmlBatch batch(@Nullable XmlOptions options, @Nullable FieldStorage storage)
      throws IOException {
    takeTurn();
    try {
      XmlFeed current = feed;
      if (current != null) {
        current.pause();
      }
      return openBatch(this::endTurn, options, storage);
    } catch (IOException | RuntimeException e) {
      endTurn();
      throw e;
    }
  }

  /** The caller has the turn. */
  XmlBatch openBatch(Closeable whenClosed) throws IOException {
    return openBatch(whenClosed, null, null);
  }

  /** Takes options and a storage to replace those that the index keeps. */
  private XmlBatch openBatch(
      Closeable whenClosed, @Nullable XmlOptions options, @Nullable FieldStorage storage)
      throws IOException {
    IndexWriter writer = null;
    XmlSnapshot before = null;
    try {
      writer =
          Writers.open(folder.directory(), storage == null ? folder.settings().storage() : storage);
      before = snapshot();
      if (options != null && storage != null) {
        return new XmlBatch(
            writer, before, new IndexSettings(options.marker(), storage), options, whenClosed);
      }
      IndexSettings settings = folder.settings(); // Under the lock, so they cannot change.
      return new XmlBatch(writer, before, settings, resolve(settings.marker()), whenClosed);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(writer == null ? null : writer::rollback, before);
      throw e;
    }
  }

  /**
   * Starts changes that need no commit to be found, for a service that adds one document at a time.
   *
   * @param lag how late this object's searches may see a change. With zero, the next search sees
   *     it, and pays for writing out a small leaf.
   * @throws IllegalStateException if this object has an open feed
   */
  public synchronized XmlFeed feed(Duration lag) {
    XmlFeed current = feed;
    if (current != null && !current.isClosed()) {
      throw new IllegalStateException("this index has an open feed; threads can share it");
    }
    if (lag.isNegative()) {
      throw new IllegalArgumentException("the lag cannot be negative: " + lag);
    }
    current = new XmlFeed(this, snapshots, lag);
    feed = current;
    return current;
  }

  /** Runs an action while no batch of this object is open. */
  void inTurn(IORunnable action) throws IOException {
    takeTurn();
    try {
      action.run();
    } finally {
      endTurn();
    }
  }

  private void takeTurn() throws InterruptedIOException {
    if (Thread.currentThread().equals(writing)) {
      throw new IllegalStateException("this thread has an open batch; make the change through it");
    }
    try {
      turn.acquire();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for another batch");
    }
    writing = Thread.currentThread();
  }

  private void endTurn() {
    writing = null;
    turn.release();
  }

  /**
   * Returns the nodes that a query selects: documents by name, nodes in document order. They are
   * found as you iterate, in the commit that was the latest at this call.
   *
   * @throws dev.xmlpath.xpath.XPathException if the query is wrong
   */
  public Iterable<XmlHit> select(String xpath) throws IOException {
    return select(xpath, XPathContext.DEFAULT);
  }

  /** As {@link #select(String)}, with variables and namespaces. */
  public Iterable<XmlHit> select(String xpath, XPathContext context) throws IOException {
    return hits(snapshots.sharedPin(), xpath, context);
  }

  /**
   * Returns what {@link #select(String)} does, as a stream. Closing it lets go of the commit's
   * files at once, where the hits of {@code select} keep them until they are collected as garbage.
   * Its hits cannot be read after that.
   */
  public Stream<XmlHit> stream(String xpath) throws IOException {
    return stream(xpath, XPathContext.DEFAULT);
  }

  /** As {@link #stream(String)}, with variables and namespaces. */
  public Stream<XmlHit> stream(String xpath, XPathContext context) throws IOException {
    Snapshots.Pin pin = snapshots.pin();
    try {
      return hits(pin, xpath, context).stream();
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(pin.lease());
      throw e;
    }
  }

  private Hits hits(Snapshots.Pin pin, String xpath, XPathContext context) throws IOException {
    XmlSnapshot snapshot = new XmlSnapshot(pin.lease(), given);
    return new Hits(pin, snapshot, recorded(snapshot.parse(xpath, context)));
  }

  /** Counts the nodes that a query selects in all documents. */
  public long count(String xpath) throws IOException {
    return count(xpath, XPathContext.DEFAULT);
  }

  /** As {@link #count(String)}, with variables and namespaces. */
  public long count(String xpath, XPathContext context) throws IOException {
    try (XmlSnapshot snapshot = snapshot()) {
      return snapshot.searcher().count(recorded(snapshot.parse(xpath, context)));
    }
  }

  /** Returns the document of exactly this name. */
  public Optional<XmlTree> get(String name) throws IOException {
    try (XmlSnapshot snapshot = snapshot()) {
      int[] docs = snapshot.documents(name);
      return docs.length > 0 && snapshot.name(docs[0]).equals(name)
          ? Optional.of(snapshot.tree(docs[0]))
          : Optional.empty();
    }
  }

  /** The names of all documents, in order. */
  public List<String> names() throws IOException {
    try (XmlSnapshot snapshot = snapshot()) {
      List<String> names = new ArrayList<>();
      for (int doc : snapshot.documents()) {
        names.add(snapshot.name(doc));
      }
      return names;
    }
  }

  /** Returns the latest commit, for several searches that must agree or for Lucene's own API. */
  public XmlSnapshot snapshot() throws IOException {
    return new XmlSnapshot(snapshots.lease(), given);
  }

  /** From now on notes each query of {@link #select} and {@link #count}; null stops that. */
  public void recordTo(@Nullable WorkloadRecorder recorder) {
    this.recorder = recorder;
  }

  private XmlPathQuery recorded(XmlPathQuery query) {
    WorkloadRecorder current = recorder;
    if (current != null) {
      current.record(query);
    }
    return query;
  }

  /** Tells what {@link #adapt} would do, and changes nothing. */
  public Adaptation planAdaptation(Workload workload, double minSupport) throws IOException {
    try (XmlSnapshot snapshot = snapshot()) {
      return Adaptation.plan(snapshot.lucene().getIndexReader(), XML_FIELD, workload, minSupport);
    }
  }

  /**
   * Fits the indexed path segments to a workload, for the documents here and for later ones. No
   * answer and no label changes.
   *
   * @see Adaptation#plan
   */
  public Adaptation adapt(Workload workload, double minSupport) throws IOException {
    try (XmlBatch batch = batch()) {
      Adaptation done = batch.adapt(planAdaptation(workload, minSupport));
      batch.commit();
      return done;
    }
  }

  /**
   * Indexes every stored document again, with these options and in the current format, and returns
   * how many there are. No file is read, and names, edits and labels stay. It is one commit, so the
   * disk needs room for both indexes, and a failure leaves the old one.
   */
  public int reindex(XmlOptions options, Storage storage) throws IOException {
    XmlOptions current = options.following(options.marker().upToDate());
    try (XmlBatch batch = batch(current, internal(storage));
        Snapshots.Lease old = snapshots.lease()) {
      batch.reindex(old.state());
      batch.commit();
      given = current;
      return old.state().reader().numDocs();
    }
  }

  /**
   * Reads the whole index and verifies it.
   *
   * @throws org.apache.lucene.index.CorruptIndexException if it is damaged
   */
  public IndexReport check() throws IOException {
    IndexCheck.Findings found = IndexCheck.run(folder);
    return new IndexReport(
        found.documents(), found.deleted(), found.leaves(), found.options(), found.bytes());
  }

  /** Closes the index with its snapshots and hits, and commits its feed. Close any batch first. */
  @Override
  public void close() throws IOException {
    IOUtils.close(feed, snapshots, folder.directory());
  }
}
