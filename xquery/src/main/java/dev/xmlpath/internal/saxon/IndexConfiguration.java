package dev.xmlpath.internal.saxon;

import dev.xmlpath.internal.tree.PerVocabulary;
import dev.xmlpath.internal.tree.Vocabulary;
import dev.xmlpath.internal.xdm.Catalog;
import dev.xmlpath.internal.xdm.Execution;
import dev.xmlpath.internal.xdm.NodeNames;
import dev.xmlpath.internal.xdm.Watch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import net.sf.saxon.Configuration;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.StaticContext;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.instruct.Executable;
import net.sf.saxon.expr.instruct.UserFunction;
import net.sf.saxon.expr.instruct.UserFunctionParameter;
import net.sf.saxon.expr.parser.XPathParser;
import net.sf.saxon.functions.hof.UserFunctionReference;
import net.sf.saxon.functions.registry.BuiltInFunctionSet;
import net.sf.saxon.lib.EnvironmentVariableResolver;
import net.sf.saxon.lib.Feature;
import net.sf.saxon.om.FocusTrackingIterator;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.query.AnnotationList;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.SequenceType;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.index.QueryTimeoutImpl;
import org.jspecify.annotations.Nullable;

/** Saxon's configuration for one program. It reaches the index, and local files if it may. */
public final class IndexConfiguration extends Configuration {
  private final dev.xmlpath.xpath.XPathContext context;
  private final Resources resources;
  private final PerVocabulary<NodeNames> names =
      new PerVocabulary<>(vocabulary -> new NodeNames(vocabulary, getNamePool()));
  private final IdentityHashMap<BuiltInFunctionSet, BuiltInFunctionSet> functions =
      new IdentityHashMap<>();

  /** Saxon does not list the functions that have no name, and their bodies are rewritten too. */
  private final List<UserFunction> inlineFunctions = new ArrayList<>();

  /** Saxon evaluates what is constant while it compiles, and that has its limits too. */
  private volatile @Nullable Watch compiling;

  /**
   * @param writesFiles whether a stylesheet may have further results
   */
  public IndexConfiguration(
      dev.xmlpath.xpath.XPathContext context, Resources resources, boolean writesFiles) {
    this.context = context;
    this.resources = resources;
    // Besides xsl:result-document, this governs Java's system properties.
    setBooleanProperty(Feature.ALLOW_EXTERNAL_FUNCTIONS, writesFiles);
    setBooleanProperty(Feature.DISABLE_XSL_EVALUATE, !resources.readsFiles());
    setConfigurationProperty(
        Feature.ENVIRONMENT_VARIABLE_RESOLVER,
        new EnvironmentVariableResolver() {
          @Override
          public Set<String> getAvailableEnvironmentVariables() {
            return Set.of();
          }

          @Override
          public @Nullable String getEnvironmentVariable(String name) {
            return null;
          }
        });
    setResourceResolver(resources);
    setModuleURIResolver(resources);
    setUnparsedTextURIResolver(resources);
    setCollectionFinder(
        (ignored, uri) -> {
          throw new XPathException("there is no collection " + uri, "FODC0002");
        });
    setErrorReporterFactory(configuration -> error -> {});
    SearchFunctions.register(this);
  }

  dev.xmlpath.xpath.XPathContext context() {
    return context;
  }

  public Resources resources() {
    return resources;
  }

  /** Starts a run, which the searcher's timeout stops too. */
  public Execution start(Catalog catalog, @Nullable Duration timeout, boolean pushesDown) {
    Watch watch = watch(timeout, catalog.scope().searcher().getTimeout());
    return new Execution(this, this::names, catalog, context, watch, pushesDown);
  }

  private Watch watch(@Nullable Duration timeout, @Nullable QueryTimeout other) {
    List<QueryTimeout> timeouts = new ArrayList<>();
    if (timeout != null) {
      timeouts.add(new QueryTimeoutImpl(timeout.toMillis()));
    }
    if (other != null) {
      timeouts.add(other);
    }
    return new Watch(timeouts, context.maxMemory());
  }

  public void beginCompiling(@Nullable Duration timeout) {
    compiling = watch(timeout, null);
  }

  public void endCompiling() {
    compiling = null;
  }

  /** The watch of the run or the compilation that evaluates an expression, if any. */
  static @Nullable Watch watchOf(XPathContext context) {
    Execution execution = Execution.find(context);
    return execution != null
        ? execution.watch()
        : ((IndexConfiguration) context.getConfiguration()).compiling;
  }

  /** While compiling there are no checkpoints yet, but every loop over a constant has a focus. */
  @Override
  public Function<SequenceIterator, FocusTrackingIterator> getFocusTrackerFactory(
      Executable program, boolean multithreaded) {
    Watch watch = compiling;
    return watch == null
        ? super.getFocusTrackerFactory(program, multithreaded)
        : items -> new FocusTrackingIterator(new Checkpoint.Counted(items, watch));
  }

  private synchronized NodeNames names(Vocabulary vocabulary) {
    return names.get(vocabulary);
  }

  /** Takes a function that was just parsed. One that captures variables is wrapped. */
  Expression noteInlineFunction(Expression parsed) {
    if (parsed instanceof UserFunctionReference reference) {
      if (compiling != null && reference.getNominalTarget() != null) {
        inlineFunctions.add(reference.getNominalTarget());
      }
    } else {
      parsed.operands().forEach(operand -> noteInlineFunction(operand.getChildExpression()));
    }
    return parsed;
  }

  List<UserFunction> inlineFunctions() {
    return inlineFunctions.stream()
        .distinct()
        .filter(function -> function.getBody() != null)
        .toList();
  }

  @Override
  public XPathParser newExpressionParser(String language, boolean updating, StaticContext env)
      throws XPathException {
    return switch (language) {
      case "XQ" -> new QueryParser(env, this);
      case "XP" ->
          new XPathParser(env) {
            @Override
            public void setLocation(Expression expression, int offset) {
              super.setLocation(expression, offset);
              Checkpoint.hideBounds(expression);
            }

            @Override
            protected Expression parseInlineFunctionBody(
                AnnotationList annotations,
                List<UserFunctionParameter> parameters,
                SequenceType result)
                throws XPathException {
              return noteInlineFunction(
                  super.parseInlineFunctionBody(annotations, parameters, result));
            }
          };
      default -> super.newExpressionParser(language, updating, env);
    };
  }

  @Override
  public BuiltInFunctionSet getXPathFunctionSet(int version) {
    return withIndex(super.getXPathFunctionSet(version));
  }

  @Override
  public BuiltInFunctionSet getXSLTFunctionSet(int version) {
    return withIndex(super.getXSLTFunctionSet(version));
  }

  private synchronized BuiltInFunctionSet withIndex(BuiltInFunctionSet standard) {
    return functions.computeIfAbsent(standard, DocumentFunctions::new);
  }

  /** A collation's URI and an output method can name a class. */
  @Override
  public Object getInstance(String className) throws XPathException {
    throw new XPathException("a query cannot load the Java class " + className);
  }
}
