package dev.xmlpath.internal.token;

import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.PerVocabulary;
import dev.xmlpath.internal.tree.TreeReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Walks the elements and attributes of a tree in document order, and gives the segments that end at
 * each and its rooted path. Terms are spelled once for each distinct path and kept from one
 * document to the next; callers must not change them. For one thread.
 */
public final class PathTerms {

  /** Beyond this many paths the cache starts afresh, since their number has no bound. */
  private static final int MAX_PATHS = 1 << 16;

  /** The starts of the terms that depend on one name alone. */
  static final class NameTerms {
    final Name name;
    final BytesRef valuePrefix;
    final BytesRef numberPrefix;
    final BytesRef complex;
    final int complexNumber;

    NameTerms(Name name, int complexNumber) {
      this.complexNumber = complexNumber;
      this.name = name;
      valuePrefix = XmlTerms.valuePrefix(name);
      numberPrefix = XmlTerms.numberPrefix(name);
      complex = XmlTerms.complex(name);
    }
  }

  /** One distinct rooted path. */
  private static final class Path {
    final IdentityHashMap<NameTerms, Path> children = new IdentityHashMap<>(2);
    final BytesRef rooted;
    final BytesRef[] segments;
    final int[] lengths;

    /** The rooted term's number; those of the segments follow. */
    final int number;

    Path(BytesRef rooted, BytesRef[] segments, int[] lengths, int number) {
      this.number = number;
      this.rooted = rooted;
      this.segments = segments;
      this.lengths = lengths;
    }
  }

  private final SegmentSet segments;
  private final int longest;
  private final TreeReader tree;
  private final Map<Name, NameTerms> names = new HashMap<>();
  private int pathCount;

  /** Terms are numbered as they are spelled. */
  private int spelled;

  private final PerVocabulary<@Nullable NameTerms[]> namesByVocabulary =
      new PerVocabulary<>(types -> new NameTerms[types.size()]);
  private @Nullable NameTerms[] namesByType = new NameTerms[0];

  // The current node and its ancestors, by depth. The document node is at 0.
  private int[] nodes = new int[1];
  private int[] ends = new int[1];
  private NameTerms[] stepNames = new NameTerms[1];
  private Path[] paths = {new Path(XmlTerms.rootedPrefix(), new BytesRef[0], new int[0], -1)};
  private int depth;
  private int node;

  public PathTerms(SegmentSet segments, TreeReader tree) {
    this.segments = segments;
    this.longest = segments.longest();
    this.tree = tree;
  }

  /** Goes to the start of the tree that the reader is now on. */
  public void reset() {
    if (names.size() > MAX_PATHS) {
      names.clear();
      namesByVocabulary.clear();
      paths[0].children.clear();
    }
    namesByType = namesByVocabulary.get(tree.vocabulary());
    ends[0] = tree.nodeCount();
    depth = 0;
    node = 0;
  }

  /** Moves to the next element or attribute. */
  public boolean next() {
    int count = tree.nodeCount();
    while (node + 1 < count) {
      int type = tree.type(++node);
      int kind = tree.typeKind(type);
      if (kind == Kinds.ELEMENT || kind == Kinds.ATTRIBUTE) {
        enter(nameOf(type, kind));
        return true;
      }
    }
    return false;
  }

  private NameTerms nameOf(int type, int kind) {
    NameTerms terms = namesByType[type];
    if (terms == null) {
      Name name = new Name(kind == Kinds.ATTRIBUTE, tree.uri(type), tree.localName(type));
      terms = names.computeIfAbsent(name, key -> new NameTerms(key, spelled++));
      namesByType[type] = terms;
    }
    return terms;
  }

  private void enter(NameTerms name) {
    while (ends[depth] < node) {
      depth--;
    }
    Path parent = paths[depth++];
    if (depth == nodes.length) {
      int length = ArrayUtil.oversize(depth + 1, Integer.BYTES);
      nodes = Arrays.copyOf(nodes, length);
      ends = Arrays.copyOf(ends, length);
      stepNames = Arrays.copyOf(stepNames, length);
      paths = Arrays.copyOf(paths, length);
    }
    nodes[depth] = node;
    ends[depth] = tree.end(node);
    stepNames[depth] = name;
    Path path = parent.children.get(name);
    if (path == null) {
      if (++pathCount > MAX_PATHS) {
        pathCount = 0;
        Arrays.stream(paths).filter(Objects::nonNull).forEach(open -> open.children.clear());
      }
      path = spell(parent);
      parent.children.put(name, path);
    }
    paths[depth] = path;
  }

  private Path spell(Path parent) {
    List<BytesRef> terms = new ArrayList<>();
    int[] lengths = new int[Math.min(depth, longest)];
    Deque<Name> suffix = new ArrayDeque<>();
    for (int length = 1; length <= lengths.length; length++) {
      suffix.addFirst(stepNames[depth - length + 1].name);
      List<Name> segment = List.copyOf(suffix);
      if (segments.contains(segment)) {
        lengths[terms.size()] = length;
        terms.add(XmlTerms.segment(segment));
      }
    }
    BytesRef rooted = XmlTerms.rooted(parent.rooted, stepNames[depth].name);
    Path path = new Path(rooted, terms.toArray(BytesRef[]::new), lengths, spelled);
    spelled += 1 + terms.size();
    return path;
  }

  public int node() {
    return node;
  }

  /** The number of nodes below the current one. */
  public int size() {
    return ends[depth] - node;
  }

  public int parent() {
    return nodes[depth - 1];
  }

  /** The term of the rooted path, whose pair has the parent as its upper node. */
  public BytesRef rooted() {
    return paths[depth].rooted;
  }

  /** The number of segments that end here, the name alone being the first. */
  public int segmentCount() {
    return paths[depth].segments.length;
  }

  public BytesRef segment(int index) {
    return paths[depth].segments[index];
  }

  /** The upper node of that segment's pair. */
  public int upper(int index) {
    return nodes[depth - Math.max(1, paths[depth].lengths[index] - 1)];
  }

  /** The number of the rooted term. Those of the segments follow it. */
  int number() {
    return paths[depth].number;
  }

  NameTerms name() {
    return stepNames[depth];
  }
}
