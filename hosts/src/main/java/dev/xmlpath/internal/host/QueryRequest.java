package dev.xmlpath.internal.host;

import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The query {@code {"xmlpath": {"field": "body", "query": "//a"}}}, as a client sends it. */
public record QueryRequest(
    String field,
    String xpath,
    String defaultNamespace,
    Map<String, String> namespaces,
    Map<String, Object> variables,
    @Nullable NodesRequest nodes) {

  public static final String NAME = "xmlpath";

  /**
   * Reads the query's object, less {@code boost} and {@code _name}.
   *
   * @throws IllegalArgumentException if a member is wrong, unknown or missing
   */
  public static QueryRequest parse(Map<String, ?> json) {
    Map<String, @Nullable Object> given = Values.map(NAME, json);
    given.putIfAbsent("default_namespace", "");
    given.putIfAbsent("namespaces", Map.of());
    given.putIfAbsent("variables", Map.of());
    Map<String, Object> variables = new TreeMap<>();
    Values.map("variables", given.remove("variables"))
        .forEach((name, value) -> variables.put(name, variable(name, value)));
    QueryRequest request =
        new QueryRequest(
            Values.string("field", given.remove("field")),
            Values.string("query", given.remove("query")),
            Values.string("default_namespace", given.remove("default_namespace")),
            Values.stringMap("namespaces", given.remove("namespaces")),
            variables,
            given.containsKey("nodes") ? NodesRequest.parse(given.remove("nodes")) : null);
    Values.requireEmpty(NAME, given);
    return request;
  }

  private static Object variable(String name, @Nullable Object value) {
    if (value instanceof String
        || value instanceof Number
        || value instanceof Boolean
        || (value instanceof List<?> list && list.stream().allMatch(String.class::isInstance))) {
      return value;
    }
    throw new IllegalArgumentException(
        "variable [" + name + "] must be a string, a number, a boolean or an array of strings");
  }

  /** What {@link #parse} reads. */
  public Map<String, Object> toJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("field", field);
    json.put("query", xpath);
    if (!defaultNamespace.isEmpty()) {
      json.put("default_namespace", defaultNamespace);
    }
    if (!namespaces.isEmpty()) {
      json.put("namespaces", namespaces);
    }
    if (!variables.isEmpty()) {
      json.put("variables", variables);
    }
    if (nodes != null) {
      json.put("nodes", nodes.toJson());
    }
    return json;
  }

  /**
   * @param luceneField the field itself, where the request may name an alias
   */
  XmlPathQuery compile(String luceneField, XPathContext limits) {
    try {
      XPathContext context =
          limits
              .withNamespaces(namespaces)
              .withDefaultNamespace(defaultNamespace)
              .withNameField(MappedXml.nameField(luceneField));
      for (Map.Entry<String, Object> variable : variables.entrySet()) {
        context = bind(context, variable.getKey(), variable.getValue());
      }
      return XmlPathQuery.parse(luceneField, xpath, context);
    } catch (XPathException e) {
      throw Dialect.JSON.reworded(e);
    }
  }

  private static XPathContext bind(XPathContext context, String name, Object value) {
    if (value instanceof String string) {
      return context.withVariable(name, string);
    } else if (value instanceof Number number) {
      return context.withVariable(name, number.doubleValue());
    } else if (value instanceof Boolean truth) {
      return context.withVariable(name, truth);
    }
    return context.withVariable(name, Values.strings(name, value));
  }
}
