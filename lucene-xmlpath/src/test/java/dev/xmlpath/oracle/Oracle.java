package dev.xmlpath.oracle;

import dev.xmlpath.internal.syntax.Expr;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import javax.xml.transform.stream.StreamSource;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.lib.ExtensionFunctionCall;
import net.sf.saxon.lib.ExtensionFunctionDefinition;
import net.sf.saxon.lib.Feature;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.s9api.DocumentBuilder;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.WhitespaceStrippingPolicy;
import net.sf.saxon.s9api.XPathCompiler;
import net.sf.saxon.s9api.XPathSelector;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmValue;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.BooleanValue;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.NumericValue;
import net.sf.saxon.value.SequenceType;
import net.sf.saxon.value.StringValue;

/** Saxon, answering the {@link Translation} of a query. */
public final class Oracle {
  private static final String NAMESPACE = "urn:oracle";

  /** Saxon evaluates node by node, which for some queries takes cubic time or worse. */
  private static final int MAX_VISITS = 150_000;

  /** The query costs Saxon more than a quick test can spend. */
  static final class TooCostly extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final Processor processor = new Processor(false);
  private final XPathCompiler compiler;
  private final XPathSelector path;
  private int visits;

  public Oracle() throws SaxonApiException {
    processor.setConfigurationProperty(Feature.OPTIMIZATION_LEVEL, "0");
    processor.getUnderlyingConfiguration().setErrorReporterFactory(config -> error -> {});
    define("visit", SequenceType.SINGLE_BOOLEAN, item -> visit());
    define(
        "number",
        SequenceType.SINGLE_DOUBLE,
        item -> new DoubleValue(Conversions.toNumber(item.getStringValue())));
    define(
        "string",
        SequenceType.SINGLE_STRING,
        item -> new StringValue(Conversions.toText(((NumericValue) item).getDoubleValue())));
    // Saxon leaves out Unicode's rule for a sigma at the end of a word.
    define(
        "lower-case",
        SequenceType.SINGLE_STRING,
        item -> new StringValue(item.getStringValue().toLowerCase(Locale.ROOT)));
    compiler = processor.newXPathCompiler();
    compiler.declareNamespace("o", NAMESPACE);
    compiler.setWarningHandler(warning -> {});
    path = compiler.compile("path()").load();
  }

  public XdmNode parse(String xml) throws SaxonApiException {
    DocumentBuilder builder = processor.newDocumentBuilder();
    builder.setWhitespaceStrippingPolicy(WhitespaceStrippingPolicy.NONE);
    // Without line numbers Saxon folds an only text into its element, and then sorts that text
    // before the element's namespace nodes.
    builder.setLineNumbering(true);
    return builder.build(new StreamSource(new StringReader(xml)));
  }

  /** The value in each document. */
  List<XdmValue> evaluate(Expr query, List<XdmNode> documents) throws SaxonApiException {
    XPathSelector selector = compiler.compile(Translation.of(query)).load();
    List<XdmValue> values = new ArrayList<>();
    visits = 0;
    for (XdmNode document : documents) {
      selector.setContextItem(document);
      try {
        values.add(selector.evaluate());
      } catch (RuntimeException e) {
        throw visits > MAX_VISITS ? new TooCostly() : e; // Saxon wraps what a function throws.
      }
    }
    return values;
  }

  /** The path of a node as a hit gives it. */
  String path(XdmItem node) throws SaxonApiException {
    path.setContextItem(node);
    return path.evaluateSingle().getStringValue().replace("Q{}", "");
  }

  private Item visit() {
    if (++visits > MAX_VISITS) {
      throw new TooCostly();
    }
    return BooleanValue.TRUE;
  }

  private void define(String name, SequenceType result, Function<Item, Item> body) {
    processor.registerExtensionFunction(
        new ExtensionFunctionDefinition() {
          @Override
          public StructuredQName getFunctionQName() {
            return new StructuredQName("o", NAMESPACE, name);
          }

          @Override
          public SequenceType[] getArgumentTypes() {
            return new SequenceType[] {SequenceType.SINGLE_ITEM};
          }

          @Override
          public SequenceType getResultType(SequenceType[] arguments) {
            return result;
          }

          @Override
          public ExtensionFunctionCall makeCallExpression() {
            return new ExtensionFunctionCall() {
              @Override
              public Sequence call(XPathContext context, Sequence[] arguments)
                  throws XPathException {
                return body.apply(arguments[0].head());
              }
            };
          }
        });
  }
}
