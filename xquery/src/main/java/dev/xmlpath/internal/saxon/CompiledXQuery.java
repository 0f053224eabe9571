package dev.xmlpath.internal.saxon;

import dev.xmlpath.internal.pushdown.Rewriter;
import dev.xmlpath.internal.xdm.Execution;
import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.stream.Stream;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.instruct.Actor;
import net.sf.saxon.expr.instruct.GlobalVariable;
import net.sf.saxon.expr.instruct.UserFunction;
import net.sf.saxon.lib.ErrorReporter;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.query.DynamicQueryContext;
import net.sf.saxon.query.QueryModule;
import net.sf.saxon.query.StaticQueryContext;
import net.sf.saxon.query.XQueryExpression;
import net.sf.saxon.serialize.SerializationProperties;
import net.sf.saxon.trans.XPathException;

/** A query that Saxon compiled, with its paths handed to the index and checkpoints in its loops. */
public final class CompiledXQuery {
  private static final Map<String, NamespaceUri> PREFIXES =
      Map.of(
          "xp", SearchFunctions.NAMESPACE,
          "map", NamespaceUri.MAP_FUNCTIONS,
          "array", NamespaceUri.ARRAY_FUNCTIONS,
          "math", NamespaceUri.MATH,
          "err", NamespaceUri.ERR,
          "output", NamespaceUri.OUTPUT);

  private final XQueryExpression query;
  private final Rewriter rewriter;

  /** The functions and variables that the query declares, each under its name. */
  private final Map<Actor, String> declared = new LinkedHashMap<>();

  /**
   * @param reporter hears of each error; Saxon throws only a summary
   */
  public CompiledXQuery(
      IndexConfiguration configuration,
      String text,
      String baseUri,
      boolean pushesDown,
      ErrorReporter reporter)
      throws XPathException {
    StaticQueryContext statics = configuration.newStaticQueryContext();
    statics.setBaseURI(baseUri);
    statics.setErrorReporter(reporter);
    statics.setModuleURIResolver(configuration.resources());
    PREFIXES.forEach(statics::declareNamespace);
    configuration.context().namespaces().entrySet().stream()
        .filter(binding -> !binding.getKey().equals("xml"))
        .forEach(
            binding ->
                statics.declareNamespace(binding.getKey(), NamespaceUri.of(binding.getValue())));
    statics.setDefaultElementNamespace(NamespaceUri.of(configuration.context().defaultNamespace()));
    query = statics.compileQuery(text);

    QueryModule main = query.getMainModule();
    main.getGlobalFunctionLibrary()
        .processAllFunctions(
            function -> declared.put(function.getUserFunction(), function.getDisplayName() + "()"));
    configuration
        .inlineFunctions()
        .forEach(function -> declared.putIfAbsent(function, "function()"));
    Stream.concat(Stream.of(main), query.getExecutable().getQueryLibraryModules().stream())
        .forEach(module -> module.getModuleVariables().forEach(this::declare));
    declared.keySet().removeIf(part -> part == null || part.getBody() == null);

    rewriter = new Rewriter(pushesDown);
    // Variables come first, since a path that starts at one may include the variable's path.
    declared.keySet().stream()
        .sorted(Comparator.comparing(part -> part instanceof UserFunction))
        .forEach(part -> part.setBody(rewriter.rewrite(part.getBody())));
    query.setBody(Checkpoint.inLoops(rewriter.rewrite(query.getExpression())));
    LeanGroupBy.install(query.getExpression());
    for (Actor part : declared.keySet()) {
      Expression body = part.getBody();
      LeanGroupBy.install(body);
      part.setBody(
          part instanceof UserFunction ? Checkpoint.inBody(body) : Checkpoint.inLoops(body));
    }
  }

  private void declare(GlobalVariable variable) {
    declared.put(variable, "$" + variable.getVariableQName().getDisplayName());
  }

  private DynamicQueryContext dynamics(
      Execution execution, Map<String, Object> variables, Consumer<String> messages) {
    DynamicQueryContext dynamics = new DynamicQueryContext(query.getConfiguration());
    dynamics.setResourceResolver(execution);
    dynamics.setTraceFunctionDestination(new MessageLogger(messages));
    variables.forEach(
        (name, value) ->
            dynamics.setParameter(StructuredQName.fromClarkName(name), VariableValues.of(value)));
    return dynamics;
  }

  /** The items of the result, computed as they are read. */
  public SequenceIterator iterate(
      Execution execution, Map<String, Object> variables, Consumer<String> messages)
      throws XPathException {
    return query.iterator(dynamics(execution, variables, messages));
  }

  /** What the query's own {@code declare option output:…} say. */
  public SerializationProperties output() {
    return query.getExecutable().getPrimarySerializationProperties();
  }

  /** Saxon keeps its default method, and that of a parameter document, in the layer below. */
  public boolean declaresOutputMethod() {
    Properties output = output().getProperties();
    return output.containsKey("method") || !"xml".equals(output.getProperty("method"));
  }

  /** Says which parts the index answers, and what is left for Saxon. */
  public String explain(Execution execution) throws IOException {
    String pushed = rewriter.describe(execution);
    StringBuilder text = new StringBuilder("In the index:\n");
    text.append(
        (pushed.isEmpty() ? "only steps such as descendant::name from large nodes" : pushed)
            .indent(2));
    text.append("In Saxon:\n").append(query.getExpression().toString().indent(2));
    declared.forEach((part, name) -> text.append((name + " := " + part.getBody()).indent(2)));
    // Saxon spells out every name, and gives the variables that it adds a namespace.
    return text.toString()
        .replace("Q{}", "")
        .replace("Q{" + NamespaceUri.SAXON_GENERATED_VARIABLE + "}", "saxon:");
  }
}
