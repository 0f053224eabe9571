package dev.xmlpath.internal.xdm;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.engine.CompiledQuery;
import dev.xmlpath.internal.index.OpenDocument;
import dev.xmlpath.internal.index.StoredDocuments;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.syntax.Axis;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.Step;
import dev.xmlpath.internal.token.Marker;
import dev.xmlpath.internal.tree.Vocabulary;
import dev.xmlpath.search.NodeHit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.xml.transform.Source;
import net.sf.saxon.Configuration;
import net.sf.saxon.Controller;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.lib.ResourceRequest;
import net.sf.saxon.lib.ResourceResolver;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.trans.XPathException;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/**
 * One run of a query or a stylesheet over a collection: its documents, its limits, and what its
 * expressions keep between evaluations. For one thread.
 *
 * <p>It is the run's resolver of documents, and that is also how an expression finds it.
 */
public final class Execution implements ResourceResolver {
  private static final int PAGE = 1024;

  /** How many trees have a reader at a time. */
  private static final int OPEN_TREES = 256;

  private final Configuration configuration;
  private final Function<Vocabulary, NodeNames> names;
  private final Catalog catalog;
  private final dev.xmlpath.xpath.XPathContext context;
  private final Watch watch;
  private final boolean pushesDown;
  private final List<LeafReaderContext> leaves;
  private final StoredDocuments documents;
  private final @Nullable OpenDocument[] hitDocuments;
  private final @Nullable IndexedTree[] @Nullable [] trees;
  private final @Nullable IndexedTree[] open = new IndexedTree[OPEN_TREES];
  private final IdentityHashMap<Object, Object> states = new IdentityHashMap<>();
  private final Map<Integer, LeafPlans> descendants = new HashMap<>();
  private final BytesRefBuilder scratch = new BytesRefBuilder();
  private @Nullable LeafPlans ids;
  private int opened;

  /**
   * @param names gives each vocabulary's names in the configuration's pool
   * @param pushesDown false to walk the trees for everything but full text
   */
  public Execution(
      Configuration configuration,
      Function<Vocabulary, NodeNames> names,
      Catalog catalog,
      dev.xmlpath.xpath.XPathContext context,
      Watch watch,
      boolean pushesDown) {
    this.configuration = configuration;
    this.names = names;
    this.catalog = catalog;
    this.context = context.withNameField(catalog.scope().nameField());
    this.watch = watch;
    this.pushesDown = pushesDown;
    IndexReader reader = catalog.scope().searcher().getIndexReader();
    leaves = reader.leaves();
    documents = new StoredDocuments(reader, catalog.scope().field());
    hitDocuments = new OpenDocument[leaves.size()];
    trees = new IndexedTree[catalog.size() / PAGE + 1][];
  }

  /** The run in which an expression is evaluated, or null while Saxon compiles. */
  public static @Nullable Execution find(XPathContext context) {
    Controller controller = context.getController();
    return controller != null && controller.getResourceResolver() instanceof Execution execution
        ? execution
        : null;
  }

  /** As {@link #find}, for what cannot do without the index. */
  public static Execution of(XPathContext context) throws XPathException {
    Execution execution = find(context);
    if (execution == null) {
      throw new XPathException("the index cannot be read at compile time", "FODC0002");
    }
    return execution;
  }

  public Configuration configuration() {
    return configuration;
  }

  public Catalog catalog() {
    return catalog;
  }

  /** The limits, namespaces and variables of the program. */
  public dev.xmlpath.xpath.XPathContext context() {
    return context;
  }

  public Watch watch() {
    return watch;
  }

  public List<LeafReaderContext> leaves() {
    return leaves;
  }

  /** What an expression keeps for the length of this run. */
  public <T> T state(Object owner, Class<T> type, Supplier<T> initial) {
    Object state = states.get(owner);
    if (state == null) {
      state = initial.get();
      states.put(owner, state);
    }
    return type.cast(state);
  }

  /** An expression of the engine's, under this run's limits. */
  public CompiledQuery compile(Expr expr) {
    Catalog.Scope scope = catalog.scope();
    CompiledQuery query =
        new CompiledQuery(scope.field(), expr, context).withTimeouts(watch.timeouts());
    return scope.options() == null ? query : query.withOptions(scope.options());
  }

  /** How the collection's words were analyzed. */
  public XmlOptions options() throws IOException {
    XmlOptions given = catalog.scope().options();
    if (given != null) {
      return given;
    }
    Marker marker = catalog.size() == 0 ? null : documents.marker(catalog.doc(0));
    return marker == null ? XmlOptions.defaults() : XmlOptions.of(marker);
  }

  /** The one tree of the document of a rank. */
  public IndexedTree tree(int rank) {
    @Nullable IndexedTree[] page = trees[rank / PAGE];
    if (page == null) {
      page = new IndexedTree[Math.min(PAGE, catalog.size())];
      trees[rank / PAGE] = page;
    }
    IndexedTree tree = page[rank % PAGE];
    if (tree == null) {
      tree = new IndexedTree(this, rank);
      page[rank % PAGE] = tree;
    }
    return tree;
  }

  /** The leaf of a document that the searcher numbers so. */
  public LeafReaderContext leafOf(int doc) {
    return leaves.get(leaves.size() == 1 ? 0 : ReaderUtil.subIndex(doc, leaves));
  }

  /** Finds a handle for a tree, and takes it from the tree that has had one longest. */
  OpenDocument open(IndexedTree tree) throws IOException {
    opened = (opened + 1) % OPEN_TREES;
    IndexedTree oldest = open[opened];
    open[opened] = tree;
    LeafReaderContext leaf = leafOf(tree.doc());
    OpenDocument spare = oldest == null ? null : oldest.close();
    if (oldest == null || spare == null || leafOf(oldest.doc()).ord != leaf.ord) {
      return documents.open(tree.doc());
    }
    spare.moveTo(tree.doc() - leaf.docBase);
    return spare;
  }

  NodeNames names(Vocabulary vocabulary) {
    return names.apply(vocabulary);
  }

  BytesRefBuilder scratch() {
    scratch.clear();
    return scratch;
  }

  /** A stored node as the library's own searches give it. */
  public NodeHit hit(IndexedNode node) throws IOException {
    int doc = node.tree().doc();
    LeafReaderContext leaf = leafOf(doc);
    OpenDocument shared = hitDocuments[leaf.ord];
    if (shared == null) {
      shared = documents.open(doc);
      hitDocuments[leaf.ord] = shared;
    }
    return NodeHit.of(shared, leaf.docBase, doc - leaf.docBase, node.number());
  }

  /** The plans that find the elements of a name below a node, or null if trees are to be walked. */
  @Nullable LeafPlans descendants(int fingerprint) {
    if (!pushesDown) {
      return null;
    }
    return descendants.computeIfAbsent(
        fingerprint,
        key -> {
          StructuredQName name = configuration.getNamePool().getUnprefixedQName(key);
          var test =
              new dev.xmlpath.internal.syntax.NodeTest(
                  dev.xmlpath.internal.syntax.NodeTest.Kind.ELEMENT,
                  name.getURI(),
                  name.getLocalPart());
          Step step = new Step(Axis.DESCENDANT, test, List.of());
          return new LeafPlans(this, new Expr.Path(new Expr.Context(), List.of(step)));
        });
  }

  /** The element with an ID, or -1. */
  int elementWithId(IndexedTree tree, String id) {
    if (ids == null) {
      Expr key = new Expr.Variable("id", Expr.Type.STRING);
      ids =
          new LeafPlans(this, new Expr.Call(dev.xmlpath.internal.syntax.Function.ID, List.of(key)));
    }
    NodeSet found = ids.select(tree.doc(), Map.of("id", id));
    return found.isEmpty() ? -1 : found.get(0);
  }

  /** Finds a stored document by its name or URI, and leaves all else to the configuration. */
  @Override
  public @Nullable Source resolve(ResourceRequest request) {
    try {
      int rank = request.relativeUri == null ? -1 : catalog.find(request.relativeUri);
      rank = rank < 0 && request.uri != null ? catalog.find(request.uri) : rank;
      return rank < 0 ? null : tree(rank).getRootNode();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
