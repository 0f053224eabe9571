package dev.xmlpath.benchmarks;

import dev.xmlpath.benchmarks.Stopwatch.Task;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import net.sf.saxon.event.ComplexContentOutputter;
import net.sf.saxon.event.Outputter;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.om.TreeModel;
import net.sf.saxon.s9api.DocumentBuilder;
import net.sf.saxon.s9api.ItemType;
import net.sf.saxon.s9api.OccurrenceIndicator;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.Serializer;
import net.sf.saxon.s9api.XPathCompiler;
import net.sf.saxon.s9api.XPathExecutable;
import net.sf.saxon.s9api.XPathSelector;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmValue;
import net.sf.saxon.serialize.SerializationProperties;
import net.sf.saxon.type.Type;
import net.sf.saxon.value.StringValue;

/**
 * Saxon-HE on tiny trees in memory. A query is compiled once, and its nodes are read from Saxon's
 * own iterator, which spares a wrapper object for each.
 */
final class SaxonEngine implements Engine {
  private static final QName DOCUMENTS = new QName("documents");

  private final Processor processor = new Processor(false);
  private final Map<String, String> namespaces;
  private final XdmValue documents;

  SaxonEngine(Path plainFiles, Map<String, String> namespaces)
      throws IOException, SaxonApiException {
    this.namespaces = namespaces;
    DocumentBuilder builder = processor.newDocumentBuilder();
    builder.setTreeModel(TreeModel.TINY_TREE);
    List<XdmNode> trees = new ArrayList<>();
    try (Stream<Path> files = Files.list(plainFiles)) {
      for (Path file : files.sorted().toList()) {
        trees.add(builder.build(file.toFile()));
      }
    }
    documents = new XdmValue(trees);
  }

  /** Makes a task of a compiled query. */
  private interface Reading {
    Task of(Callable<SequenceIterator> query);
  }

  /** Either of Saxon's modes may be the faster: XPath 1.0 compatibility, or XPath 3.1. */
  private Task inBothModes(String xpath, Reading reading) throws SaxonApiException {
    Task compatible = reading.of(compile(xpath, true));
    List<Task> forms = new ArrayList<>(List.of(compatible));
    try {
      forms.add(reading.of(compile(xpath, false)));
    } catch (SaxonApiException e) {
      return compatible; // The types of XPath 3.1 forbid the query.
    }
    return new Task() {
      @Override
      public long run() throws Exception {
        return compatible.run();
      }

      @Override
      public List<Task> forms() {
        return forms;
      }
    };
  }

  private Callable<SequenceIterator> compile(String xpath, boolean compatible)
      throws SaxonApiException {
    XPathCompiler compiler = processor.newXPathCompiler();
    compiler.setBackwardsCompatible(compatible);
    namespaces.forEach(compiler::declareNamespace);
    boolean many = documents.size() > 1;
    if (many) {
      compiler.declareVariable(DOCUMENTS, ItemType.DOCUMENT_NODE, OccurrenceIndicator.ONE_OR_MORE);
    } else {
      compiler.setRequiredContextItemType(ItemType.DOCUMENT_NODE);
    }
    // Unlike "/", "!" does not sort the nodes of all documents.
    XPathExecutable compiled = compiler.compile(many ? "$documents ! (" + xpath + ")" : xpath);
    XPathSelector selector = compiled.load();
    if (many) {
      selector.setVariable(DOCUMENTS, documents);
    } else {
      selector.setContextItem(documents.itemAt(0));
    }
    return () -> compiled.getUnderlyingExpression().iterate(selector.getUnderlyingXPathContext());
  }

  @Override
  public Task select(String xpath) throws SaxonApiException {
    return inBothModes(
        xpath,
        query ->
            () -> {
              long hits = 0;
              long sum = 0;
              SequenceIterator nodes = query.call();
              for (Item node = nodes.next(); node != null; node = nodes.next()) {
                sum += ((NodeInfo) node).getNodeKind();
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
        query ->
            () -> {
              long hits = 0;
              long sum = 0;
              SequenceIterator nodes = query.call();
              for (Item node = nodes.next(); node != null; node = nodes.next()) {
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
        query ->
            () -> {
              Serializer serializer = processor.newSerializer(out);
              serializer.setOutputProperty(Serializer.Property.OMIT_XML_DECLARATION, "yes");
              Outputter output =
                  new ComplexContentOutputter(
                      serializer.getReceiver(
                          processor.getUnderlyingConfiguration().makePipelineConfiguration(),
                          new SerializationProperties()));
              output.open();
              long hits = 0;
              SequenceIterator nodes = query.call();
              for (Item node = nodes.next(); node != null; node = nodes.next()) {
                output.append(printable((NodeInfo) node));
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
