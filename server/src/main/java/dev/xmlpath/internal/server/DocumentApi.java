package dev.xmlpath.internal.server;

import dev.xmlpath.label.Label;
import dev.xmlpath.search.Highlight;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.NodeHighlighter;
import dev.xmlpath.search.NodeHit;
import dev.xmlpath.search.NodeKind;
import dev.xmlpath.search.XmlPathQuery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Answers {@code /api/node} and {@code /api/children}: one document, a few nodes at a time. A small
 * node comes whole and a large one as the start of its XML, so no answer grows with the document.
 */
final class DocumentApi {
  private static final String CHILDREN = "/node()[not(self::text()) or normalize-space()]";
  private static final int LONGEST_ELEMENT = 3000;
  private static final int LONGEST_TEXT = 100_000;

  /** The siblings shown on either side of the node itself, and of each of its ancestors. */
  private static final int BESIDE_NODE = 12;

  private static final int BESIDE_ANCESTOR = 2;

  /** The words that so many of the document's hits were found by are marked, up to so many. */
  private static final int MARKED = 50;

  private final Request request;
  private final int[] doc;
  private final Label label;

  /** What to mark, as it would follow {@code contains text}; empty for nothing. */
  private final String marked;

  DocumentApi(Request request) throws IOException {
    this.request = request;
    String name = request.required("doc");
    int[] docs = request.snapshot().documents(name);
    if (docs.length == 0) {
      throw new HttpFailure(404, "the index has no document named '" + name + "'");
    }
    doc = new int[] {docs[0]};
    label = Label.parse(request.text("label", "/"));
    marked = request.text("q", "").isBlank() ? "" : wordsFound();
  }

  /** The node, and for each of its ancestors the children around the way down to it. */
  Map<String, Object> node() throws IOException {
    NodeHit node = find(label);
    List<Map<String, Object>> levels = new ArrayList<>();
    Label shown = label.isAttribute() ? label.parent() : label;
    for (Label child = shown; child != null && child.parent() != null; child = child.parent()) {
      Label parent = child.parent();
      int wanted = find(child).node();
      int before = 0;
      for (NodeCursor nodes = select(parent, CHILDREN); nodes.next() && nodes.node() < wanted; ) {
        before++;
      }
      int beside = levels.isEmpty() ? BESIDE_NODE : BESIDE_ANCESTOR;
      int from = Math.max(0, before - beside);
      levels.add(0, children(parent, from, before - from + 1 + beside));
    }
    if (levels.isEmpty()) {
      levels.add(children(Label.DOCUMENT, 0, 2 * BESIDE_NODE));
    }
    return Request.row(
        "doc", request.snapshot().name(doc[0]),
        "path", node.path(),
        "label", label.toString(),
        "dewey", node.dewey().toString(),
        "levels", levels);
  }

  Map<String, Object> children() throws IOException {
    find(label);
    return children(
        label, request.number("from", 0, Integer.MAX_VALUE), request.number("size", 50, 200));
  }

  private Map<String, Object> children(@Nullable Label parent, int from, int size)
      throws IOException {
    List<Map<String, Object>> rows = new ArrayList<>();
    int count = 0;
    for (NodeCursor nodes = select(parent, CHILDREN); nodes.next(); count++) {
      if (count >= from && rows.size() < size) {
        rows.add(describe(nodes.hit()));
      }
    }
    return Request.row(
        "label", String.valueOf(parent), "count", count, "from", from, "nodes", rows);
  }

  private Map<String, Object> describe(NodeHit node) throws IOException {
    request.timeLeft();
    Excerpt xml =
        Excerpt.ofXml(node, node.kind() == NodeKind.ELEMENT ? LONGEST_ELEMENT : LONGEST_TEXT);
    String text = xml.text();
    if (!xml.cut() && !marked.isEmpty()) {
      XmlPathQuery query =
          request.parse("by-label('" + node.label() + "')[. contains text " + marked + "]");
      text = request.searcher().highlighter(query).highlight(node).xml();
    }
    return Request.row(
        "label", node.label().toString(),
        "kind", node.kind().name().toLowerCase(Locale.ROOT),
        "highlight", text,
        "cut", xml.cut());
  }

  private NodeHit find(Label wanted) throws IOException {
    NodeCursor found = select(wanted, "");
    if (!found.next()) {
      throw new HttpFailure(404, "the document has no node with the label " + wanted);
    }
    return found.hit();
  }

  private NodeCursor select(@Nullable Label start, String steps) throws IOException {
    return request.searcher().select(request.parse("by-label('" + start + "')" + steps), doc);
  }

  /** A hit may be far larger or smaller than a row, so rows are searched for its words. */
  private String wordsFound() throws IOException {
    if (!(Results.of(request) instanceof XPathResults results)) {
      return "";
    }
    Search search = results.search();
    if (search.words() != null) {
      return search.words().selection(false);
    } else if (!search.xpath().contains("contains text")) {
      return "";
    }
    NodeHighlighter highlighter = request.searcher().highlighter(search.query());
    NodeHit own = find(label);
    Set<String> found = new LinkedHashSet<>();
    addMatches(highlighter, own, found);
    NodeCursor hits = request.searcher().select(search.query(), doc);
    for (int i = 0; i < MARKED && hits.next(); i++) {
      addMatches(highlighter, hits.hit(), found);
    }
    return found.isEmpty()
        ? ""
        : "{" + String.join(", ", found.stream().limit(MARKED).toList()) + "} any";
  }

  private static void addMatches(NodeHighlighter highlighter, NodeHit hit, Set<String> found)
      throws IOException {
    if (!Excerpt.ofXml(hit, HitRows.LARGEST_READ).cut()) {
      for (Highlight.Snippet snippet : highlighter.highlight(hit).snippets(0)) {
        found.add(Request.literal(snippet.match()));
      }
    }
  }
}
