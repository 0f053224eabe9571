package dev.xmlpath;

import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.XmlPathQuery;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.Reference;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** A query's hits in a snapshot, for a for-each loop. */
final class Hits implements Iterable<XmlHit> {
  private final XmlSnapshot snapshot;
  private final XmlPathQuery query;

  Hits(XmlSnapshot snapshot, XmlPathQuery query) {
    this.snapshot = snapshot;
    this.query = query;
  }

  @Override
  public Iterator<XmlHit> iterator() {
    return new Iterator<>() {
      private @Nullable NodeCursor cursor;
      private @Nullable XmlHit next;
      private boolean ended;

      @Override
      public boolean hasNext() {
        if (next == null && !ended) {
          next = find();
          ended = next == null;
        }
        return !ended;
      }

      @Override
      public XmlHit next() {
        XmlHit hit = hasNext() ? next : null;
        if (hit == null) {
          throw new NoSuchElementException();
        }
        next = null;
        return hit;
      }

      private @Nullable XmlHit find() {
        try {
          if (cursor == null) {
            cursor = snapshot.select(query);
          }
          return cursor.next()
              ? new XmlHit(snapshot, snapshot.name(cursor.doc()), cursor.hit())
              : null;
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        } finally {
          Reference.reachabilityFence(snapshot);
        }
      }
    };
  }
}
