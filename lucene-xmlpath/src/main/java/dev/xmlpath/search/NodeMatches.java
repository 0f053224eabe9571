package dev.xmlpath.search;

import dev.xmlpath.internal.engine.Evaluator;
import dev.xmlpath.internal.nodes.NamespaceNodes;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.token.WordMap;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * The word positions that each selected node covers. A node without words, such as an attribute,
 * matches at the position of the next word.
 */
final class NodeMatches implements MatchesIterator {
  private final Query query;

  /** First position in the high half, last in the low; sorted, as Lucene wants them. */
  private final long[] spans;

  private int at = -1;

  NodeMatches(Query query, Evaluator evaluator, int doc, NodeSet nodes) throws IOException {
    this.query = query;
    WordMap words = evaluator.document(doc).words();
    spans = new long[nodes.size()];
    for (int i = 0; i < spans.length; i++) {
      boolean stored = !NamespaceNodes.isOne(nodes.get(i));
      int node = stored ? nodes.get(i) : evaluator.namespaces().owner(nodes.get(i));
      int first = words.firstWord(node);
      spans[i] = (long) first << 32 | Math.max(first, stored ? words.endWord(node) - 1 : 0);
    }
    Arrays.sort(spans);
  }

  @Override
  public boolean next() {
    return ++at < spans.length;
  }

  @Override
  public int startPosition() {
    return (int) (spans[at] >>> 32);
  }

  @Override
  public int endPosition() {
    return (int) spans[at];
  }

  @Override
  public int startOffset() {
    return -1;
  }

  @Override
  public int endOffset() {
    return -1;
  }

  @Override
  public @Nullable MatchesIterator getSubMatches() {
    return null;
  }

  @Override
  public Query getQuery() {
    return query;
  }
}
