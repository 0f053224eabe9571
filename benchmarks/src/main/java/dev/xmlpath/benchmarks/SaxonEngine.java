package dev.xmlpath.benchmarks;

import dev.xmlpath.benchmarks.Stopwatch.Task;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.sf.saxon.event.ComplexContentOutputter;
import net.sf.saxon.event.Outputter;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.om.TreeModel;
import net.sf.saxon.s9api.DocumentBuilder;
import net.sf.saxon.s9api.ItemType;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.Serializer;
import net.sf.saxon.s9api.XPathCompiler;
import net.sf.saxon.s9api.XPathExecutable;
import net.sf.saxon.serialize.SerializationProperties;
import net.sf.saxon.sxpath.XPathDynamicContext;
import net.sf.saxon.sxpath.XPathExpression;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.iter.EmptyIterator;
import net.sf.saxon.type.Type;
import net.sf.saxon.value.StringValue;
import org.jspecify.annotations.Nullable;

/**
 * Saxon-HE on tiny trees in memory. A query is compiled once, and its nodes are read from Saxon's
 * own iterator, which spares a wrapper object for each.
 */
final class SaxonEngine implements Engine {

  private final Processor processor = new Processor(false);
  private final Map<String, String> namespaces;
  private final List<NodeInfo> documents = new ArrayList<>();
  private volatile boolean stopped;

  SaxonEngine(Path plainFiles, Map<String, String> namespaces)
      throws IOException, SaxonApiException {
    this.namespaces = namespaces;
    DocumentBuilder builder = processor.newDocumentBuilder();
    builder.setTreeModel(TreeModel.TINY_TREE);

    try (Stream<Path> files = Files.list(plainFiles)) {
      for (Path file : files.sorted().toList()) {
        documents.add(builder.build(file.toFile()).getUnderlyingNode());
      }
    }
  }

  /** One run of a query, which takes the documents in turn. */
  private final class Run {
    private final XPathExpression query;
    private final XPathDynamicContext context;
    private SequenceIterator nodes = EmptyIterator.INSTANCE;
    private int next;

    Run(XPathExpression query, XPathDynamicContext context) {
      this.query = query;
      this.context = context;
    }

    @Nullable NodeInfo next() throws XPathException {
      Item node = nodes.next();
      while (node == null && next < documents.size()) {
        if (stopped) {
          throw new XPathException("Interrupted.");
        }
        context.setContextItem(documents.get(next++));
        nodes = query.iterate(context);
        node = nodes.next();
      }
      return (NodeInfo) node;
    }
  }

  /** Takes all the nodes of a run, and returns their number. */
  private interface Reading {
    long of(Run nodes) throws Exception;
  }

  /** Either of Saxon's modes may be the faster: XPath 1.0 compatibility, or XPath 3.1. */
  private Task inBothModes(String xpath, Reading reading) throws SaxonApiException {
    List<Task> forms = new ArrayList<>();
    forms.add(compile(xpath, true, reading, forms));
    try {
      forms.add(compile(xpath, false, reading, forms));
    } catch (SaxonApiException e) {
      System.err.println("XPath 3.1 forbids " + xpath);
    }
    return forms.get(0);
  }

  private Task compile(String xpath, boolean compatible, Reading reading, List<Task> forms)
      throws SaxonApiException {
    XPathCompiler compiler = processor.newXPathCompiler();
    compiler.setBackwardsCompatible(compatible);
    namespaces.forEach(compiler::declareNamespace);
    compiler.setRequiredContextItemType(ItemType.DOCUMENT_NODE);
    XPathExecutable compiled = compiler.compile(xpath);
    XPathDynamicContext context = compiled.load().getUnderlyingXPathContext();
    return new Task() {
      @Override
      public void prepare() {
        stopped = false;
      }

      @Override
      public long run() throws Exception {
        return reading.of(new Run(compiled.getUnderlyingExpression(), context));
      }

      @Override
      public List<Task> forms() {
        return forms;
      }

      @Override
      public void stop() {
        stopped = true;
      }
    };
  }

  @Override
  public Task select(String xpath) throws SaxonApiException {
    return inBothModes(
        xpath,
        nodes -> {
          long hits = 0;
          long sum = 0;

          for (NodeInfo node = nodes.next(); node != null; node = nodes.next()) {
            sum += node.getNodeKind();
            hits++;
          }
          Sink.consume(sum);
          return hits;
        });
  }

  @Override
  public Task read(String xpath) throws SaxonApiException {
    return inBothModes(
        xpath,
        nodes -> {
          long hits = 0;
          long sum = 0;

          for (NodeInfo node = nodes.next(); node != null; node = nodes.next()) {
            sum += node.getStringValue().length();
            hits++;
          }
          Sink.consume(sum);
          return hits;
        });
  }

  @Override
  public Task render(String xpath, OutputStream out) throws SaxonApiException {
    return inBothModes(
        xpath,
        nodes -> {
          Serializer serializer = processor.newSerializer(out);
          serializer.setOutputProperty(Serializer.Property.OMIT_XML_DECLARATION, "yes");
          Outputter output =
              new ComplexContentOutputter(
                  serializer.getReceiver(
                      processor.getUnderlyingConfiguration().makePipelineConfiguration(),
                      new SerializationProperties()));
          output.open();
          long hits = 0;

          for (NodeInfo node = nodes.next(); node != null; node = nodes.next()) {
            output.append(printable(node));
            hits++;
          }
          output.close();
          return hits;
        });
  }

  /** The XML method refuses a lone attribute; the adaptive one starts anew for every node. */
  private static Item printable(NodeInfo node) {
    return node.getNodeKind() == Type.ATTRIBUTE
        ? new StringValue(node.getDisplayName() + "=\"" + node.getStringValue() + "\"")
        : node;
  }

  @Override
  public void close() {}
}
