package dev.xmlpath.explore;

import dev.xmlpath.internal.index.PathSummary;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.token.Name;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;

/**
 * The rooted paths of all leaves, those of deleted documents included: parents before children,
 * attributes before elements, then by name.
 */
final class RootedPaths {
  private static final Comparator<Name> SIBLING_ORDER =
      Comparator.<Name, Boolean>comparing(name -> !name.attribute())
          .thenComparing(Name::local)
          .thenComparing(Name::uri);

  record Path(String text, Name name, int depth, BytesRef term) {}

  private record Pending(int entry, String parent, int depth) {}

  /** Reads one path's postings in one leaf. */
  interface Reader {
    /** Moves to the first document from {@code target} on that has the path. */
    int nextDoc(int target) throws IOException;
  }

  /** The documents in scope within one leaf. */
  record Part(XmlLeaf leaf, int docBase, FixedBitSet docs) {

    /** The first document from {@code target} on that is in scope and has the path, or -1. */
    int nextDoc(Reader postings, int target) throws IOException {
      int doc = target;
      while (doc < docs.length()) {
        int wanted = docs.nextSetBit(doc);
        doc = wanted < docs.length() ? postings.nextDoc(wanted) : wanted;
        if (doc < docs.length() && docs.get(doc)) {
          return doc;
        }
      }
      return -1;
    }
  }

  private RootedPaths() {}

  static List<Path> of(Scope scope) throws IOException {
    List<Path> paths = new ArrayList<>();
    Terms terms = MultiTerms.getTerms(scope.searcher().getIndexReader(), scope.field());
    if (terms == null) {
      return paths;
    }
    PathSummary summary = Objects.requireNonNull(PathSummary.read(terms, Integer.MAX_VALUE));
    Deque<Pending> pending = new ArrayDeque<>();
    pushChildren(summary, 0, "", 1, pending);
    while (!pending.isEmpty()) {
      Pending next = pending.pop();
      Name name = summary.name(next.entry);
      String text = next.parent + "/" + name;
      paths.add(new Path(text, name, next.depth, summary.term(next.entry)));
      pushChildren(summary, next.entry, text, next.depth + 1, pending);
    }
    return paths;
  }

  private static void pushChildren(
      PathSummary summary, int parent, String text, int depth, Deque<Pending> pending) {
    List<Integer> children = new ArrayList<>();
    for (int child = parent + 1; child <= summary.end(parent); child = summary.end(child) + 1) {
      children.add(child);
    }
    children.sort(Comparator.comparing(summary::name, SIBLING_ORDER.reversed()));
    children.forEach(child -> pending.push(new Pending(child, text, depth)));
  }

  /** Divides documents, given in any order, among the leaves that have XML. */
  static List<Part> parts(Scope scope, int[] docs) throws IOException {
    FixedBitSet all = new FixedBitSet(scope.searcher().getIndexReader().maxDoc());
    for (int doc : docs) {
      all.set(doc);
    }
    List<Part> parts = new ArrayList<>();
    for (LeafReaderContext context : scope.leaves()) {
      XmlLeaf leaf = XmlLeaf.open(context.reader(), scope.field());
      if (leaf != null) {
        FixedBitSet own = new FixedBitSet(leaf.reader().maxDoc());
        for (int doc = 0; doc < own.length(); doc++) {
          if (all.get(context.docBase + doc)) {
            own.set(doc);
          }
        }
        parts.add(new Part(leaf, context.docBase, own));
      }
    }
    return parts;
  }
}
