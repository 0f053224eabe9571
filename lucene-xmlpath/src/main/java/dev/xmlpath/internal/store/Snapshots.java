package dev.xmlpath.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.StandardDirectoryReader;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Lends out the latest state of an index: its last commit, whichever process made it, or what a
 * writer of this process has taken since. Thread-safe.
 */
public final class Snapshots implements Closeable {
  private final Directory directory;
  private final Set<Lease> leases = new HashSet<>();
  private final Map<Reference<?>, Lease> watched = new HashMap<>();
  private final ReferenceQueue<Object> dropped = new ReferenceQueue<>();
  private @Nullable IndexState latest;
  private @Nullable Pin shared;
  private volatile @Nullable CommitWatch watch;
  private @Nullable IndexWriter followed;
  private Duration lag = Duration.ZERO;

  /** Whether {@link #latest} came from a writer, which may have been closed since. */
  private boolean uncommitted;

  private long refreshed;
  private boolean due;
  private boolean closed;

  /** Keeps a state's files open until it, or the index, is closed. */
  public final class Lease implements Closeable {
    private final IndexState state;
    private @Nullable Reference<?> holder;
    private volatile boolean ended;

    private Lease(IndexState state) {
      this.state = state;
      state.reader().incRef();
      leases.add(this);
    }

    public IndexState state() {
      return state;
    }

    /** Reading a file that is no longer mapped could end the JVM. */
    public void ensureOpen() {
      if (ended) {
        throw new AlreadyClosedException("these hits, or their XmlIndex, have been closed");
      }
    }

    @Override
    public void close() throws IOException {
      synchronized (Snapshots.this) {
        if (leases.remove(this)) {
          ended = true;
          watched.remove(holder);
          state.reader().decRef();
        }
      }
    }
  }

  /** A lease that also ends once this object is unreachable. */
  public static final class Pin {
    private final Lease lease;

    private Pin(Lease lease) {
      this.lease = lease;
    }

    public Lease lease() {
      return lease;
    }
  }

  public Snapshots(Directory directory) {
    this.directory = directory;
  }

  /** Returns a lease that only closing ends, whatever is or is not reachable. */
  public Lease lease() throws IOException {
    CommitWatch passed = look();
    synchronized (this) {
      return new Lease(refresh(passed));
    }
  }

  /** Returns a pin whose lease the caller may close. */
  public Pin pin() throws IOException {
    CommitWatch passed = look();
    synchronized (this) {
      return pin(refresh(passed));
    }
  }

  /** Returns the pin of all who cannot close one, which spares the collector one for each call. */
  public Pin sharedPin() throws IOException {
    CommitWatch passed = look();
    synchronized (this) {
      IndexState state = refresh(passed);
      if (shared == null) {
        shared = pin(state);
      }
      return shared;
    }
  }

  private Pin pin(IndexState state) {
    Pin pin = new Pin(new Lease(state));
    pin.lease.holder = new PhantomReference<>(pin, dropped);
    watched.put(pin.lease.holder, pin.lease);
    return pin;
  }

  /**
   * From now on shows a writer's changes, at most {@code lag} late; with null, commits again. A
   * writer that has failed is no longer followed.
   */
  public synchronized void follow(@Nullable IndexWriter writer, Duration lag) throws IOException {
    followed = writer;
    this.lag = lag;
    watch = null;
    if (writer != null) {
      replace(DirectoryReader.open(writer), true);
      refreshed = System.nanoTime();
    }
    due = false;
  }

  /** Lets the next search see all of the followed writer's changes, whatever the lag. */
  public synchronized void catchUp() {
    due = true;
  }

  /** Returns the watch if its commit is the latest. Threads ask the file system side by side. */
  private @Nullable CommitWatch look() throws IOException {
    CommitWatch current = watch;
    return current != null && current.isLatest() ? current : null;
  }

  private IndexState refresh(@Nullable CommitWatch passed) throws IOException {
    if (closed) {
      throw new AlreadyClosedException("this XmlIndex is closed");
    }
    for (Reference<?> gone = dropped.poll(); gone != null; gone = dropped.poll()) {
      IOUtils.close(watched.get(gone));
    }
    IndexState state = latest;
    if (state != null && followed != null && followed.isOpen()) {
      long now = System.nanoTime();
      if (!due && Duration.ofNanos(now - refreshed).compareTo(lag) < 0) {
        return state;
      }
      DirectoryReader newer = DirectoryReader.openIfChanged(state.reader(), followed);
      refreshed = now;
      due = false;
      return newer == null ? state : replace(newer, true);
    }
    if (state != null && passed != null && watch != null) {
      return state;
    }
    CommitWatch next = new CommitWatch(directory);
    if (state == null || uncommitted) {
      state = replace(DirectoryReader.open(directory), false);
    } else if (!isLatestCommit(state.reader())) {
      state = replace(reopen(state.reader()), false);
    }
    watch = next;
    return state;
  }

  /** By id, since Lucene's own test takes a new index of the same version for the old one. */
  private boolean isLatestCommit(DirectoryReader reader) throws IOException {
    byte[] id = ((StandardDirectoryReader) reader).getSegmentInfos().getId();
    return Arrays.equals(id, SegmentInfos.readLatestCommit(directory).getId());
  }

  /** The folder may hold a wholly new index. */
  private DirectoryReader reopen(DirectoryReader old) throws IOException {
    try {
      DirectoryReader newer = DirectoryReader.openIfChanged(old);
      return newer != null ? newer : DirectoryReader.open(directory);
    } catch (IllegalStateException anotherLeafOfTheSameName) {
      return DirectoryReader.open(directory);
    }
  }

  private IndexState replace(DirectoryReader reader, boolean fromWriter) throws IOException {
    IndexState old = latest;
    IndexState state = new IndexState(reader, old);
    latest = state;
    shared = null;
    uncommitted = fromWriter;
    if (old != null) {
      old.reader().decRef();
    }
    return state;
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    watch = null;
    List<Closeable> open = new ArrayList<>(leases);
    if (latest != null) {
      open.add(latest.reader());
    }
    IOUtils.close(open);
  }
}
