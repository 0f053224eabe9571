package dev.xmlpath.internal.saxon;

import dev.xmlpath.internal.pushdown.IndexPath;
import dev.xmlpath.internal.pushdown.Rewriter;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.xdm.Catalog;
import dev.xmlpath.internal.xdm.Execution;
import dev.xmlpath.internal.xdm.FoundNode;
import dev.xmlpath.internal.xdm.IndexedNode;
import dev.xmlpath.search.Highlight;
import dev.xmlpath.search.NodeHighlighter;
import dev.xmlpath.search.NodeHit;
import dev.xmlpath.search.NodeKind;
import dev.xmlpath.search.ScoredHit;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.sf.saxon.Configuration;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.lib.ExtensionFunctionCall;
import net.sf.saxon.lib.ExtensionFunctionDefinition;
import net.sf.saxon.ma.map.EmptyMap;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.NameChecker;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.om.SequenceTool;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.EmptySequence;
import net.sf.saxon.value.IntegerValue;
import net.sf.saxon.value.ObjectValue;
import net.sf.saxon.value.SequenceExtent;
import net.sf.saxon.value.SequenceType;
import net.sf.saxon.value.StringValue;
import org.apache.lucene.search.Query;

/** The functions with the prefix {@code xp}: ranked hits, and what the index knows of a node. */
final class SearchFunctions extends ExtensionFunctionDefinition {
  static final NamespaceUri NAMESPACE = Rewriter.SEARCH.getNamespaceUri();

  private static final int SNIPPET_WIDTH = 40;

  @FunctionalInterface
  private interface Body {
    Sequence call(XPathContext context, Sequence[] arguments) throws XPathException, IOException;
  }

  @FunctionalInterface
  private interface Fact {
    Item of(IndexedNode node) throws IOException;
  }

  private final String name;
  private final SequenceType result;
  private final Body body;
  private final SequenceType[] parameters;

  /** All parameters but the first are optional. */
  private SearchFunctions(String name, SequenceType result, Body body, SequenceType... parameters) {
    this.name = name;
    this.result = result;
    this.body = body;
    this.parameters = parameters;
  }

  static void register(Configuration configuration) {
    SequenceType node = SequenceType.OPTIONAL_NODE;
    SequenceType integer = SequenceType.SINGLE_INTEGER;
    SequenceType string = SequenceType.OPTIONAL_STRING;
    SequenceType any = SequenceType.ANY_SEQUENCE;
    Stream.of(
            new SearchFunctions(
                "search", SequenceType.NODE_SEQUENCE, SearchFunctions::search, any, integer),
            new SearchFunctions(
                "highlight", node, SearchFunctions::highlight, node, SequenceType.SINGLE_STRING),
            new SearchFunctions("snippets", any, SearchFunctions::snippets, node, integer),
            fact("score", SequenceType.OPTIONAL_DOUBLE, SearchFunctions::score),
            fact(
                "document",
                string,
                n -> new StringValue(n.tree().execution().catalog().name(n.tree().doc()))),
            fact("label", string, n -> new StringValue(hit(n).label().toString())),
            fact("path", string, n -> new StringValue(hit(n).path())))
        .forEach(configuration::registerExtensionFunction);
  }

  /** A function that gives nothing for a node that is not stored. */
  private static SearchFunctions fact(String name, SequenceType result, Fact fact) {
    Body body =
        (context, arguments) -> {
          IndexedNode node = IndexedNode.behind(arguments[0].head());
          return node == null ? EmptySequence.INSTANCE : fact.of(node);
        };
    return new SearchFunctions(name, result, body, SequenceType.OPTIONAL_NODE);
  }

  private static NodeHit hit(IndexedNode node) throws IOException {
    return node.tree().execution().hit(node);
  }

  private static Item score(IndexedNode node) {
    // By way of its digits, so that 0.3 does not become 0.30000001192092896.
    float score = node instanceof FoundNode found ? found.score() : 0;
    return new DoubleValue(Double.parseDouble(Float.toString(score)));
  }

  private static int number(Sequence[] arguments, int absent) throws XPathException {
    long number = arguments.length < 2 ? absent : ((IntegerValue) arguments[1].head()).longValue();
    return (int) Math.max(0, Math.min(number, Integer.MAX_VALUE));
  }

  private static Sequence search(XPathContext context, Sequence[] arguments)
      throws XPathException, IOException {
    Execution execution = Execution.of(context);
    Item first = arguments[0].head();
    if (first == null) {
      return EmptySequence.INSTANCE;
    }
    IndexPath.Search search =
        first instanceof ObjectValue<?> boxed && boxed.getObject() instanceof IndexPath.Search path
            ? path
            : new IndexPath.Search(parse(first, execution), null);
    XmlPathQuery query = new XmlPathQuery(execution.compile(search.expr()));
    Catalog catalog = execution.catalog();
    XmlSearcher searcher = new XmlSearcher(catalog.scope().searcher());
    int count = number(arguments, Integer.MAX_VALUE);
    if (count == 0) {
      return EmptySequence.INSTANCE;
    }
    int[] ranks = search.ranks();
    Query filter = catalog.scope().filter();
    List<ScoredHit> hits;
    if (ranks != null) {
      hits = searcher.topOfEach(query, IntStream.of(ranks).map(catalog::doc).toArray(), count);
    } else {
      hits = filter == null ? searcher.top(query, count) : searcher.top(query, filter, count);
    }
    NodeHighlighter highlighter = searcher.highlighter(query);
    return SequenceExtent.makeSequenceExtent(
        hits.stream()
            .filter(hit -> hit.hit().kind() != NodeKind.NAMESPACE)
            .map(hit -> new FoundNode(execution, hit.hit(), highlighter, hit.score()))
            .sorted(
                Comparator.comparingDouble((FoundNode node) -> -node.score())
                    .thenComparing(FoundNode::compareOrder))
            .limit(count)
            .toList());
  }

  private static Expr parse(Item xpath, Execution execution) throws XPathException {
    if (!(xpath instanceof StringValue)) {
      throw new XPathException(
          "xp:search takes a path that the index answers whole, written in place and starting at"
              + " documents, as in xp:search(//p[. contains text $words]); or XPath 1.0 in a string."
              + " Apply other predicates to its result",
          "XPTY0004");
    }
    try {
      return dev.xmlpath.internal.syntax.XPathParser.parse(
          xpath.getStringValue(), execution.context());
    } catch (dev.xmlpath.xpath.XPathException e) {
      throw new XPathException(e.getMessage(), "XPST0003");
    }
  }

  /** A copy of a hit with its marks. Any other node has none, and is returned as it is. */
  private static Sequence highlight(XPathContext context, Sequence[] arguments)
      throws XPathException, IOException {
    Item item = arguments[0].head();
    String element = arguments.length < 2 ? "mark" : arguments[1].head().getStringValue();
    if (!NameChecker.isValidNCName(element)) {
      throw new XPathException("'" + element + "' is not a plain element name", "XPTY0004");
    }
    return IndexedNode.behind(item) instanceof FoundNode found
        ? MarkedCopy.of(found, element, context)
        : SequenceTool.itemOrEmpty(item);
  }

  private static Sequence snippets(XPathContext context, Sequence[] arguments)
      throws XPathException, IOException {
    List<Item> snippets = new ArrayList<>();
    if (IndexedNode.behind(arguments[0].head()) instanceof FoundNode found) {
      for (Highlight.Snippet snippet :
          found.highlight().snippets(number(arguments, SNIPPET_WIDTH))) {
        snippets.add(
            EmptyMap.getInstance(31)
                .put(new StringValue("before"), new StringValue(snippet.before()))
                .put(new StringValue("match"), new StringValue(snippet.match()))
                .put(new StringValue("after"), new StringValue(snippet.after())));
      }
    }
    return SequenceExtent.makeSequenceExtent(snippets);
  }

  @Override
  public StructuredQName getFunctionQName() {
    return new StructuredQName("xp", NAMESPACE, name);
  }

  @Override
  public int getMinimumNumberOfArguments() {
    return 1;
  }

  @Override
  public int getMaximumNumberOfArguments() {
    return parameters.length;
  }

  @Override
  public SequenceType[] getArgumentTypes() {
    return parameters.clone();
  }

  @Override
  public SequenceType getResultType(SequenceType[] supplied) {
    return result;
  }

  @Override
  public ExtensionFunctionCall makeCallExpression() {
    return new ExtensionFunctionCall() {
      @Override
      public Sequence call(XPathContext context, Sequence[] arguments) throws XPathException {
        try {
          return body.call(context, arguments);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }
}
