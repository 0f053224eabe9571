package dev.xmlpath.xpath;

import dev.xmlpath.internal.heap.HeapUse;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;

/**
 * The namespaces, variables and limits with which a query is parsed. Immutable: start from {@link
 * #DEFAULT}, and each {@code with} method returns a changed copy.
 */
public final class XPathContext {

  /** Binds the prefix {@code xml} and nothing else. */
  public static final XPathContext DEFAULT =
      new XPathContext(
          Map.of(XMLConstants.XML_NS_PREFIX, XMLConstants.XML_NS_URI),
          "",
          Map.of(),
          null,
          Limits.DEFAULT,
          HeapUse.QUERY.bytes(),
          100_000);

  /**
   * How large a query may be. Evaluation recurses over a query's parts; the defaults keep it within
   * a thread's default stack of 1 MB; scale them with the stack.
   *
   * @param length the characters of its text
   * @param nesting how deep brackets, calls and operators lie inside each other; each comparison or
   *     arithmetic operator of a series is one level
   * @param chain the steps, predicates, arguments and operands of {@code and}, {@code or}, {@code
   *     |}, {@code ftand} and {@code ftor} in a series, added to those of the series around it
   */
  public record Limits(int length, int nesting, int chain) {
    /** 100,000 characters, 100 levels, 1,024 links. */
    public static final Limits DEFAULT = new Limits(100_000, 100, 1024);

    /** Refuses limits below 1. */
    public Limits {
      if (length < 1 || nesting < 1 || chain < 1) {
        throw new IllegalArgumentException("limits must be at least 1");
      }
    }
  }

  private final Map<String, String> namespaces;
  private final String defaultNamespace;
  private final Map<String, Object> variables;
  private final @Nullable String nameField;
  private final Limits limits;
  private final long maxMemory;
  private final int maxWords;

  private XPathContext(
      Map<String, String> namespaces,
      String defaultNamespace,
      Map<String, Object> variables,
      @Nullable String nameField,
      Limits limits,
      long maxMemory,
      int maxWords) {
    this.namespaces = Collections.unmodifiableMap(new TreeMap<>(namespaces));
    this.defaultNamespace = Objects.requireNonNull(defaultNamespace);
    this.variables = Collections.unmodifiableMap(new TreeMap<>(variables));
    this.nameField = nameField;
    this.limits = Objects.requireNonNull(limits);
    if (maxMemory < 1 || maxWords < 1) {
      throw new IllegalArgumentException("limits must be at least 1");
    }
    this.maxMemory = maxMemory;
    this.maxWords = maxWords;
  }

  /** Binds a prefix, in place of any earlier binding. */
  public XPathContext withNamespace(String prefix, String uri) {
    return withNamespaces(Map.of(prefix, uri));
  }

  /** Binds each prefix to its URI, in place of any earlier binding. */
  public XPathContext withNamespaces(Map<String, String> bindings) {
    bindings.forEach(XPathContext::checkBinding);
    Map<String, String> all = new HashMap<>(namespaces);
    all.putAll(bindings);
    return new XPathContext(
        all, defaultNamespace, variables, nameField, limits, maxMemory, maxWords);
  }

  private static void checkBinding(String prefix, String uri) {
    if (prefix.isEmpty()) {
      throw new XPathException("a prefix cannot be empty; set the default namespace instead");
    }
    if (prefix.equals(XMLConstants.XML_NS_PREFIX) && !uri.equals(XMLConstants.XML_NS_URI)) {
      throw new XPathException("the prefix 'xml' is always bound to " + XMLConstants.XML_NS_URI);
    }
  }

  /** Sets the namespace of element names without a prefix; empty for none. */
  public XPathContext withDefaultNamespace(String uri) {
    return new XPathContext(namespaces, uri, variables, nameField, limits, maxMemory, maxWords);
  }

  /** Binds {@code $name} to a string. */
  public XPathContext withVariable(String name, String value) {
    return bind(name, value);
  }

  /** Binds {@code $name} to a number. */
  public XPathContext withVariable(String name, double value) {
    return bind(name, value);
  }

  /** Binds {@code $name} to a boolean. */
  public XPathContext withVariable(String name, boolean value) {
    return bind(name, value);
  }

  /** Binds {@code $name} to several search strings, for use after {@code contains text}. */
  public XPathContext withVariable(String name, List<String> values) {
    return bind(name, List.copyOf(values));
  }

  private XPathContext bind(String name, Object value) {
    Map<String, Object> all = new HashMap<>(variables);
    all.put(name, Objects.requireNonNull(value));
    return new XPathContext(
        namespaces, defaultNamespace, all, nameField, limits, maxMemory, maxWords);
  }

  /** Names the keyword field in which {@code doc()} and {@code collection()} find documents. */
  public XPathContext withNameField(@Nullable String field) {
    return new XPathContext(
        namespaces, defaultNamespace, variables, field, limits, maxMemory, maxWords);
  }

  /** Sets how large a query may be. */
  public XPathContext withLimits(Limits newLimits) {
    return new XPathContext(
        namespaces, defaultNamespace, variables, nameField, newLimits, maxMemory, maxWords);
  }

  /**
   * Sets the bytes that a query may hold on each thread that runs it: its strings, sets of nodes,
   * automata and postings. The default is a quarter of the Java heap. A query that needs more
   * throws {@link XPathException}.
   */
  public XPathContext withMaxMemory(long bytes) {
    return new XPathContext(
        namespaces, defaultNamespace, variables, nameField, limits, bytes, maxWords);
  }

  /** Sets how many words a query may search for, those in variables too. The default is 100,000. */
  public XPathContext withMaxWords(int words) {
    return new XPathContext(
        namespaces, defaultNamespace, variables, nameField, limits, maxMemory, words);
  }

  /** The URI of each bound prefix. */
  public Map<String, String> namespaces() {
    return namespaces;
  }

  /** The namespace of element names without a prefix; empty for none. */
  public String defaultNamespace() {
    return defaultNamespace;
  }

  /** Each variable's String, Double, Boolean or list of strings. */
  public Map<String, Object> variables() {
    return variables;
  }

  /** The keyword field that holds documents' names, or null if they have none. */
  public @Nullable String nameField() {
    return nameField;
  }

  /** How large a query may be. */
  public Limits limits() {
    return limits;
  }

  /** The bytes that a query may hold. */
  public long maxMemory() {
    return maxMemory;
  }

  /** How many words a query may search for. */
  public int maxWords() {
    return maxWords;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof XPathContext that
        && namespaces.equals(that.namespaces)
        && defaultNamespace.equals(that.defaultNamespace)
        && variables.equals(that.variables)
        && Objects.equals(nameField, that.nameField)
        && limits.equals(that.limits)
        && maxMemory == that.maxMemory
        && maxWords == that.maxWords;
  }

  @Override
  public int hashCode() {
    return Objects.hash(
        namespaces, defaultNamespace, variables, nameField, limits, maxMemory, maxWords);
  }

  @Override
  public String toString() {
    return "XPathContext[namespaces="
        + namespaces
        + ", defaultNamespace="
        + defaultNamespace
        + ", variables="
        + variables
        + ", nameField="
        + nameField
        + ", "
        + limits
        + ", maxMemory="
        + maxMemory
        + ", maxWords="
        + maxWords
        + "]";
  }
}
