package dev.xmlpath.xml;

import dev.xmlpath.internal.tree.TreeBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;

/**
 * A start tag that outlives its event. "" stands for no prefix and no namespace.
 *
 * @param namespaces the URI of each prefix that it declares
 */
record StartTag(
    String prefix,
    String uri,
    String local,
    Map<String, String> namespaces,
    List<Attribute> attributes) {
  record Attribute(String prefix, String uri, String local, String value, boolean isId) {}

  /** Returns the value of an attribute, which has the prefix "" or "xml". */
  @Nullable String value(String attributePrefix, String name) {
    for (Attribute attribute : attributes) {
      if (attribute.prefix().equals(attributePrefix) && attribute.local().equals(name)) {
        return attribute.value();
      }
    }
    return null;
  }

  /** Returns this tag with one of the {@code xml:} attributes set. */
  StartTag withXml(String name, String value) {
    List<Attribute> changed = new ArrayList<>(attributes);
    changed.removeIf(old -> old.prefix().equals("xml") && old.local().equals(name));
    changed.add(new Attribute("xml", XMLConstants.XML_NS_URI, name, value, false));
    return new StartTag(prefix, uri, local, namespaces, changed);
  }

  void writeTo(TreeBuilder tree) {
    tree.startElement(prefix, uri, local);
    namespaces.forEach(tree::namespace);
    for (int i = 0; i < attributes.size(); i++) {
      Attribute a = attributes.get(i);
      tree.attribute(a.prefix(), a.uri(), a.local(), a.value(), a.isId());
    }
  }
}
