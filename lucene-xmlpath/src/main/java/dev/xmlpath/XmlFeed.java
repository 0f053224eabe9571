package dev.xmlpath;

import dev.xmlpath.internal.store.Snapshots;
import dev.xmlpath.xml.XmlTree;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Changes that searches see in near real time, without a commit for each: for a service that gets
 * one document at a time. Thread-safe.
 *
 * <pre>{@code
 * try (XmlFeed feed = index.feed(Duration.ofSeconds(1))) {
 *   feed.add("a.xml", XmlTree.parse("<a/>")); // the index finds it within a second
 *   feed.commit();                            // now it outlasts a crash
 * }
 * }</pre>
 *
 * <p>Only searches through the same {@link XmlIndex} see a change before it is committed. That
 * happens at {@link #commit()}, at {@link #close()}, and before any other change to the index, such
 * as an edit, which the feed then waits for. From its first change on, the feed holds the write
 * lock, so other processes can search but not write.
 */
public final class XmlFeed implements Closeable {
  private interface Change {
    void make(XmlBatch batch) throws IOException;
  }

  private final XmlIndex index;
  private final Snapshots snapshots;
  private final Duration lag;

  /** Changes share it. To open or end the batch, take the index's turn and then this alone. */
  private final ReadWriteLock use = new ReentrantReadWriteLock();

  private @Nullable XmlBatch batch;
  private volatile boolean closed;

  XmlFeed(XmlIndex index, Snapshots snapshots, Duration lag) {
    this.index = index;
    this.snapshots = snapshots;
    this.lag = lag;
  }

  /**
   * Adds or replaces a document, as {@link XmlBatch#add(String, XmlTree)} does.
   *
   * @throws org.apache.lucene.store.LockObtainFailedException if another process is writing
   */
  public void add(String name, XmlTree tree) throws IOException {
    change(open -> open.add(name, tree));
  }

  /** Removes the document of this name, or all records of the file of this name. */
  public void remove(String name) throws IOException {
    change(open -> open.remove(name));
  }

  /** Makes all changes so far durable, and visible to all. The feed stays open. */
  public synchronized void commit() throws IOException {
    tryChange(
        open -> {
          open.checkpoint();
          snapshots.catchUp();
        });
  }

  private void change(Change change) throws IOException {
    while (!tryChange(change)) {
      index.inTurn(this::open);
    }
  }

  /** Returns false if there is no batch to change. */
  private boolean tryChange(Change change) throws IOException {
    use.readLock().lock();
    try {
      if (closed) {
        throw new AlreadyClosedException("this feed has been closed");
      }
      if (batch != null) {
        change.make(batch);
      }
      return batch != null;
    } finally {
      use.readLock().unlock();
    }
  }

  private void open() throws IOException {
    use.writeLock().lock();
    try {
      if (batch == null && !closed) {
        XmlBatch opened = index.openBatch(() -> {});
        try {
          opened.before().close(); // It would keep old files for as long as the feed lasts.
          snapshots.follow(opened.writer(), lag);
          batch = opened;
        } finally {
          IOUtils.closeWhileHandlingException(batch == null ? opened : null);
        }
      }
    } finally {
      use.writeLock().unlock();
    }
  }

  /** Commits, and gives up the write lock until the next change. */
  void pause() throws IOException {
    use.writeLock().lock();
    try (XmlBatch ending = batch) {
      if (ending != null) {
        batch = null;
        try {
          ending.checkpoint();
        } catch (IOException | RuntimeException e) {
          closed = true; // Changes are lost, and a later commit must not seem to have kept them.
          throw e;
        } finally {
          snapshots.follow(null, lag);
        }
        ending.commit();
      }
    } finally {
      use.writeLock().unlock();
    }
  }

  boolean isClosed() {
    return closed;
  }

  /** Commits, and lets other processes write again. */
  @Override
  public void close() throws IOException {
    closed = true;
    pause();
  }
}
