package dev.xmlpath.adapt;

import dev.xmlpath.internal.storage.PairColumns;
import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.token.PairPayload;
import dev.xmlpath.internal.token.XmlTerms;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefArray;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.Counter;
import org.apache.lucene.util.IntsRef;

/**
 * The tokens of a segment that was not indexed, just as the analyzer would have made them. They are
 * those of its last name whose parents lead up through the lists of the other names. Only one
 * document is in memory at a time.
 */
final class SegmentPostings extends MadePostings {

  private final List<Ancestors> ancestors = new ArrayList<>();
  private final PostingsEnum last;
  private final PairPayload pair = new PairPayload();
  private final BytesRefBuilder payload = new BytesRefBuilder();
  private final BytesRefArray payloads = new BytesRefArray(Counter.newCounter());
  private int position;
  private int next;

  /** The elements of one name in the current document, with their parents. */
  private final class Ancestors {
    private final PostingsEnum list;
    private int[] nodes = IntsRef.EMPTY_INTS;
    private int[] parents = IntsRef.EMPTY_INTS;
    private int count;

    Ancestors(PostingsEnum list) {
      this.list = list;
    }

    boolean load(int doc) throws IOException {
      if ((list.docID() < doc ? list.advance(doc) : list.docID()) != doc) {
        return false;
      }
      count = list.freq();
      nodes = ArrayUtil.grow(nodes, count);
      parents = ArrayUtil.grow(parents, count);
      if (list instanceof PairColumns columns) {
        columns.readNodes(0, count, nodes, 0);
        columns.readUppers(0, count, parents, 0);
        return true;
      }
      for (int i = 0; i < count; i++) {
        list.nextPosition();
        pair.read(list.getPayload());
        nodes[i] = pair.node();
        parents[i] = pair.upper();
      }
      return true;
    }
  }

  SegmentPostings(Terms terms, List<Name> segment) throws IOException {
    last = openList(terms, segment.get(segment.size() - 1));
    for (int i = segment.size() - 2; i >= 0; i--) {
      ancestors.add(new Ancestors(openList(terms, segment.get(i))));
    }
  }

  private static PostingsEnum openList(Terms terms, Name name) throws IOException {
    return open(terms, XmlTerms.segment(List.of(name)), PAYLOADS);
  }

  @Override
  int findNextDoc() throws IOException {
    payloads.clear();
    next = 0;
    while (payloads.size() == 0 && last.nextDoc() != NO_MORE_DOCS) {
      if (loadAncestors(last.docID())) {
        collect();
      }
    }
    return last.docID();
  }

  private boolean loadAncestors(int doc) throws IOException {
    for (Ancestors name : ancestors) {
      if (!name.load(doc)) {
        return false;
      }
    }
    return true;
  }

  private void collect() throws IOException {
    for (int left = last.freq(); left > 0; left--) {
      position = last.nextPosition();
      int first = pair.read(last.getPayload()) ? firstNode(pair.upper()) : -1;
      if (first >= 0) {
        PairPayload.write(pair.node(), pair.size(), first, payload);
        payload.append(pair.label());
        payloads.append(payload.get());
      }
    }
  }

  /** The node where the segment starts if it runs through this parent, otherwise -1. */
  private int firstNode(int parent) {
    int node = -1;
    int above = parent;
    for (Ancestors name : ancestors) {
      int index = Arrays.binarySearch(name.nodes, 0, name.count, above);
      if (index < 0) {
        return -1;
      }
      node = above;
      above = name.parents[index];
    }
    return node;
  }

  @Override
  public int freq() {
    return payloads.size();
  }

  @Override
  public int nextPosition() {
    next++;
    return position;
  }

  @Override
  public BytesRef getPayload() {
    return payloads.get(payload, next - 1);
  }

  @Override
  public long cost() {
    return last.cost();
  }
}
