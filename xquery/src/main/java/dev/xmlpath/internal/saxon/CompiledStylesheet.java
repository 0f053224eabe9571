package dev.xmlpath.internal.saxon;

import dev.xmlpath.internal.xdm.IndexedNode;
import java.io.Writer;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import javax.xml.transform.Source;
import net.sf.saxon.PreparedStylesheet;
import net.sf.saxon.event.Receiver;
import net.sf.saxon.expr.instruct.GlobalParameterSet;
import net.sf.saxon.expr.parser.CodeInjector;
import net.sf.saxon.functions.ResolveURI;
import net.sf.saxon.lib.ErrorReporter;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.Serializer;
import net.sf.saxon.s9api.XsltCompiler;
import net.sf.saxon.s9api.XsltExecutable;
import net.sf.saxon.serialize.SerializationProperties;
import net.sf.saxon.trace.TraceableComponent;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.trans.XsltController;
import org.jspecify.annotations.Nullable;

/** A stylesheet that Saxon compiled, with checkpoints in its templates, functions and loops. */
public final class CompiledStylesheet {
  private final Processor processor;
  private final XsltExecutable stylesheet;

  /**
   * @param reporter hears of each error; Saxon throws only a summary
   */
  public CompiledStylesheet(IndexConfiguration configuration, Source source, ErrorReporter reporter)
      throws SaxonApiException {
    processor = new Processor(configuration);
    XsltCompiler compiler = processor.newXsltCompiler();
    compiler.setErrorReporter(reporter);
    compiler.setDefaultElementNamespace(configuration.context().defaultNamespace());
    compiler
        .getUnderlyingCompilerInfo()
        .setCodeInjector(
            new CodeInjector() {
              @Override
              public void process(TraceableComponent part) {
                if (part.getBody() != null) {
                  part.setBody(Checkpoint.inBody(part.getBody()));
                }
              }
            });
    stylesheet = compiler.compile(source);
    configuration
        .inlineFunctions()
        .forEach(function -> function.setBody(Checkpoint.inBody(function.getBody())));
  }

  /**
   * Applies the stylesheet to one node, which is also the context of its global variables.
   *
   * @param output serialization parameters that go before the stylesheet's own
   * @param folder where {@code xsl:result-document} may write, if anywhere
   */
  public void apply(
      IndexedNode node,
      Map<String, Object> parameters,
      Map<String, String> output,
      @Nullable Path folder,
      Consumer<String> messages,
      Writer out)
      throws SaxonApiException, XPathException {
    // Not by way of Xslt30Transformer, which prints the stack of a timeout.
    PreparedStylesheet prepared = stylesheet.getUnderlyingCompiledStylesheet();
    XsltController controller = prepared.newController();
    controller.setResourceResolver(node.tree().execution());
    controller.setMessageHandler(message -> messages.accept(message.getStringValue()));
    controller.setTraceFunctionDestination(new MessageLogger(messages));
    controller.setBaseOutputURI(new Resources(folder).baseUri());
    controller.setResultDocumentResolver(
        (context, href, base, properties) ->
            resultFile(href, base, folder, controller, properties));
    NodeInfo view = Views.of(node, controller);
    if (view == null) {
      return;
    }
    GlobalParameterSet values = new GlobalParameterSet();
    parameters.forEach(
        (name, value) -> values.put(StructuredQName.fromClarkName(name), VariableValues.of(value)));
    controller.setGlobalContextItem(view, true);
    controller.initializeController(values);
    Serializer serializer = processor.newSerializer(out);
    output.forEach((name, value) -> serializer.setOutputProperty(QName.fromClarkName(name), value));
    controller.setPrincipalDestination(serializer);
    controller.applyTemplates(
        view,
        serializer.getReceiver(
            controller.makePipelineConfiguration(), prepared.getPrimarySerializationProperties()));
  }

  private Receiver resultFile(
      String href,
      String base,
      @Nullable Path folder,
      XsltController controller,
      SerializationProperties properties)
      throws XPathException {
    try {
      Path file = Resources.file(ResolveURI.makeAbsolute(href, base).toString());
      if (folder == null
          || file == null
          || !file.normalize().startsWith(folder.toAbsolutePath().normalize())) {
        throw new XPathException(href + " is outside the folder for results", "XTDE1490");
      }
      Serializer serializer = processor.newSerializer(file.normalize().toFile());
      return serializer.getReceiver(controller.makePipelineConfiguration(), properties);
    } catch (URISyntaxException | SaxonApiException e) {
      throw new XPathException("cannot write " + href + ": " + e.getMessage(), "XTDE1490");
    }
  }
}
