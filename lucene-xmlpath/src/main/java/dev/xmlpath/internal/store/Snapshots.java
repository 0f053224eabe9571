package dev.xmlpath.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Hands out snapshots of the latest commit, whichever process made it. Hits need no closing, so a
 * snapshot is also released once nothing refers to it.
 *
 * @param <S> the caller's view of a commit
 */
public final class Snapshots<S> implements Closeable {
  /** Wraps the reader of a commit, which stays open until the lease is closed. */
  public interface Factory<S> {
    S create(DirectoryReader reader, Closeable lease);
  }

  private final Directory directory;
  private final Factory<S> factory;
  private final ReferenceQueue<S> dropped = new ReferenceQueue<>();
  private final Map<Reference<?>, Lease> leases = new HashMap<>();
  private @Nullable DirectoryReader latest;
  private boolean closed;

  private final class Lease implements Closeable {
    private final DirectoryReader reader;
    private @Nullable Reference<?> holder;

    Lease(DirectoryReader reader) {
      this.reader = reader;
    }

    @Override
    public void close() throws IOException {
      synchronized (Snapshots.this) {
        if (leases.remove(holder) != null) {
          reader.decRef();
        }
      }
    }
  }

  public Snapshots(Directory directory, Factory<S> factory) {
    this.directory = directory;
    this.factory = factory;
  }

  public synchronized S take() throws IOException {
    if (closed) {
      throw new AlreadyClosedException("this XmlIndex is closed");
    }
    for (Reference<?> gone = dropped.poll(); gone != null; gone = dropped.poll()) {
      IOUtils.close(leases.get(gone));
    }
    DirectoryReader reader = refresh();
    Lease lease = new Lease(reader);
    S snapshot = factory.create(reader, lease);
    lease.holder = new PhantomReference<>(snapshot, dropped);
    reader.incRef();
    leases.put(lease.holder, lease);
    return snapshot;
  }

  private DirectoryReader refresh() throws IOException {
    DirectoryReader old = latest;
    if (old == null) {
      latest = DirectoryReader.open(directory);
      return latest;
    }
    DirectoryReader newer = DirectoryReader.openIfChanged(old);
    if (newer == null) {
      return old;
    }
    latest = newer;
    old.decRef();
    return newer;
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    List<@Nullable Closeable> open = new ArrayList<>(leases.values());
    open.add(latest);
    IOUtils.close(open);
  }
}
