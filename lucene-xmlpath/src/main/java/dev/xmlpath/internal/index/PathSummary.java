package dev.xmlpath.internal.index;

import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.token.XmlTerms;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The tree of a leaf's rooted paths, rebuilt from their terms. Paths are numbered in preorder, and
 * path 0 is the document node. Deleted documents count. Immutable.
 */
public final class PathSummary {
  private static final int[] NONE = {};

  private final Entry[] entries;
  private final int[] parents;
  private final int[] ends;
  private final Map<Name, int[]> byName = new HashMap<>();
  private final BitSet attributePaths = new BitSet();
  private final long nodeCount;

  private record Entry(BytesRef term, Name name, long nodes, int docs) {}

  private record Visit(Entry entry, int parent) {}

  private PathSummary(Map<BytesRef, List<Entry>> children, int count, int docs) {
    Entry[] ordered = new Entry[count + 1];
    parents = new int[count + 1];
    Map<Name, List<Integer>> named = new HashMap<>();
    Deque<Visit> pending = new ArrayDeque<>();
    pending.push(new Visit(new Entry(new BytesRef(), new Name(false, "", ""), docs, docs), -1));
    int size = 0;
    long nodes = 0;
    for (; !pending.isEmpty(); size++) {
      Visit visit = pending.pop();
      Entry entry = visit.entry();
      ordered[size] = entry;
      parents[size] = visit.parent();
      nodes += entry.nodes();
      attributePaths.set(size, entry.name().attribute());
      if (size > 0) {
        named.computeIfAbsent(entry.name(), name -> new ArrayList<>()).add(size);
      }
      BytesRef key = size == 0 ? entry.term() : XmlTerms.rootedKey(entry.term());
      List<Entry> below = children.getOrDefault(key, List.of());
      for (int i = below.size() - 1; i >= 0; i--) {
        pending.push(new Visit(below.get(i), size));
      }
    }
    entries = Arrays.copyOf(ordered, size);
    nodeCount = nodes;
    ends = new int[size];
    for (int path = size - 1; path >= 0; path--) {
      ends[path] = Math.max(ends[path], path);
      if (path > 0) {
        ends[parents[path]] = Math.max(ends[parents[path]], ends[path]);
      }
    }
    named.forEach((name, paths) -> byName.put(name, paths.stream().mapToInt(p -> p).toArray()));
  }

  /** Returns null if there are more than {@code limit} paths. */
  public static @Nullable PathSummary read(Terms terms, int limit) throws IOException {
    Map<BytesRef, List<Entry>> children = new HashMap<>();
    Map<Name, Name> names = new HashMap<>();
    int count = 0;
    PrefixedTerms rooted = new PrefixedTerms(terms, XmlTerms.rootedPrefix());
    for (BytesRef found = rooted.next(); found != null; found = rooted.next()) {
      if (count++ == limit) {
        return null;
      }
      BytesRef term = BytesRef.deepCopyOf(found);
      Name name = names.computeIfAbsent(XmlTerms.rootedName(term), same -> same);
      children
          .computeIfAbsent(XmlTerms.rootedParentKey(term), key -> new ArrayList<>())
          .add(new Entry(term, name, rooted.totalTermFreq(), rooted.docFreq()));
    }
    return new PathSummary(children, count, terms.getDocCount());
  }

  /** The number of paths, the document node's included. */
  public int size() {
    return entries.length;
  }

  /** The elements and attributes on all paths. */
  public long nodeCount() {
    return nodeCount;
  }

  /** Returns -1 for path 0. */
  public int parent(int path) {
    return parents[path];
  }

  /** The last path below this one, or the path itself. */
  public int end(int path) {
    return ends[path];
  }

  /** Whether none of some paths lies below another. */
  public boolean isFlat(BitSet paths) {
    for (int path = paths.nextSetBit(0), next; path >= 0; path = next) {
      next = paths.nextSetBit(path + 1);
      if (next >= 0 && next <= end(path)) {
        return false;
      }
    }
    return true;
  }

  public Name name(int path) {
    return entries[path].name();
  }

  public BytesRef term(int path) {
    return entries[path].term();
  }

  public long nodes(int path) {
    return entries[path].nodes();
  }

  public int docs(int path) {
    return entries[path].docs();
  }

  public Set<Name> names() {
    return Collections.unmodifiableSet(byName.keySet());
  }

  /** The paths that end in a name, ascending. The caller must not change the array. */
  public int[] pathsNamed(Name name) {
    return byName.getOrDefault(name, NONE);
  }

  /** The paths that end in an attribute. The caller must not change the set. */
  public BitSet attributePaths() {
    return attributePaths;
  }

  /** As in {@code /PLAY/ACT}. */
  public String toString(int path) {
    Deque<String> names = new ArrayDeque<>();
    for (int at = path; at > 0; at = parents[at]) {
      names.push(name(at).toString());
    }
    return "/" + String.join("/", names);
  }
}
