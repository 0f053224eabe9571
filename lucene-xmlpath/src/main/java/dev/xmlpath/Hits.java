package dev.xmlpath;

import dev.xmlpath.internal.store.Snapshots;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.XmlPathQuery;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.Reference;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** A query's hits in a snapshot, whose files stay open while this object is reachable. */
final class Hits implements Iterable<XmlHit> {
  private final Snapshots.Pin pin;
  private final XmlSnapshot snapshot;
  private final XmlPathQuery query;

  Hits(Snapshots.Pin pin, XmlSnapshot snapshot, XmlPathQuery query) {
    this.pin = pin;
    this.snapshot = snapshot;
    this.query = query;
  }

  void ensureOpen() {
    pin.lease().ensureOpen();
  }

  /** The pin must be this object's own. */
  Stream<XmlHit> stream() {
    Iterator<XmlHit> hits = iterator();
    Spliterator<XmlHit> unsplit =
        new Spliterators.AbstractSpliterator<>(
            Long.MAX_VALUE, Spliterator.ORDERED | Spliterator.NONNULL) {
          @Override
          public boolean tryAdvance(Consumer<? super XmlHit> action) {
            boolean found = hits.hasNext();
            if (found) {
              action.accept(hits.next());
            }
            return found;
          }

          @Override
          public @Nullable Spliterator<XmlHit> trySplit() {
            return null; // The hits share their readers, so only one thread may have them.
          }
        };
    return StreamSupport.stream(unsplit, false).onClose(this::close);
  }

  private void close() {
    try {
      pin.lease().close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Iterator<XmlHit> iterator() {
    return new Iterator<>() {
      private @Nullable NodeCursor cursor;

      /** Whether the cursor is on a hit that has not been handed out. */
      private boolean ahead;

      @Override
      public boolean hasNext() {
        try {
          if (!ahead) {
            ensureOpen();
            if (cursor == null) {
              cursor = snapshot.select(query);
            }
            ahead = cursor.next();
          }
          return ahead;
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        } finally {
          Reference.reachabilityFence(Hits.this);
        }
      }

      @Override
      public XmlHit next() {
        if (!hasNext() || cursor == null) {
          throw new NoSuchElementException();
        }
        try {
          ensureOpen();
          ahead = false;
          return new XmlHit(Hits.this, snapshot.name(cursor.doc()), cursor.hit());
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        } finally {
          Reference.reachabilityFence(Hits.this);
        }
      }
    };
  }
}
