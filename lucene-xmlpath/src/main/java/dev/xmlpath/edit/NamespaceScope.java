package dev.xmlpath.edit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;

/**
 * The prefixes in scope while a tree is written. Edits change names without a thought for
 * declarations; this adds the ones that each start tag turns out to need.
 */
final class NamespaceScope {
  private record Hidden(int depth, String prefix, String uri) {}

  /** "" stands for unbound. */
  private final Map<String, String> bound = new HashMap<>();

  private final Deque<Hidden> hidden = new ArrayDeque<>();
  private final Map<String, String> declared = new LinkedHashMap<>();
  private int depth;

  NamespaceScope() {
    bound.put(XMLConstants.XML_NS_PREFIX, XMLConstants.XML_NS_URI);
  }

  void startElement() {
    depth++;
    declared.clear();
  }

  void endElement() {
    while (!hidden.isEmpty() && hidden.getFirst().depth() == depth) {
      Hidden outer = hidden.removeFirst();
      bound.put(outer.prefix(), outer.uri());
    }
    depth--;
  }

  String uri(String prefix) {
    return bound.getOrDefault(prefix, "");
  }

  /** Declares a prefix on the current start tag, in place of any declaration it has there. */
  void declare(String prefix, String uri) {
    hidden.addFirst(new Hidden(depth, prefix, uri(prefix)));
    bound.put(prefix, uri);
    declared.put(prefix, uri);
  }

  /** Returns the declarations of the current start tag. */
  Map<String, String> declared() {
    return declared;
  }

  /**
   * Returns the prefix to write a name with, and declares it if need be. A prefix in scope is never
   * rebound, since text and attribute values may refer to it.
   */
  String prefixFor(QName name, boolean attribute) {
    String prefix = name.getPrefix();
    String uri = name.getNamespaceURI();
    if (attribute && uri.isEmpty()) {
      return "";
    }
    boolean usable = !(attribute && prefix.isEmpty());
    if (usable && uri(prefix).equals(uri)) {
      return prefix;
    }
    if (uri.equals(XMLConstants.XML_NS_URI)) {
      return XMLConstants.XML_NS_PREFIX;
    }
    if (usable && (prefix.isEmpty() || uri(prefix).isEmpty())) {
      declare(prefix, uri);
      return prefix;
    }
    return bound.entrySet().stream()
        .filter(binding -> !binding.getKey().isEmpty() && binding.getValue().equals(uri))
        .map(Map.Entry::getKey)
        .min(String::compareTo)
        .orElseGet(() -> declareNew(uri));
  }

  private String declareNew(String uri) {
    int number = 1;
    while (!uri("ns" + number).isEmpty()) {
      number++;
    }
    declare("ns" + number, uri);
    return "ns" + number;
  }
}
