package dev.xmlpath.internal.token;

import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeReader;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import javax.xml.XMLConstants;

/** What decides where words start and end, and how they are spelled. */
public record WordRules(WordAnalyzers analyzers, Set<String> inline, Set<String> skipped) {

  private static final byte[] XML_URI = XMLConstants.XML_NS_URI.getBytes(StandardCharsets.UTF_8);
  private static final byte[] LANG = "lang".getBytes(StandardCharsets.UTF_8);

  public WordRules {
    inline = Set.copyOf(inline);
    skipped = Set.copyOf(skipped);
  }

  /** The analyzer for the {@code xml:lang} in force at a node. */
  public WordAnalyzers.Named analyzerAt(TreeReader tree, int node) {
    if (analyzers.byLanguage().isEmpty()) {
      return analyzers.main();
    }
    for (int above = node; above > 0; above = tree.parent(above)) {
      int end = tree.end(above);
      for (int at = above + 1; at <= end && tree.kind(at) >= Kinds.ATTRIBUTE; at++) {
        int type = tree.type(at);
        if (tree.hasLocalName(type, LANG) && tree.hasUri(type, XML_URI)) {
          return analyzers.forLanguage(tree.value(at));
        }
      }
    }
    return analyzers.main();
  }

  /** Whether a list of local names and {@code Q{uri}local} names has this type of element. */
  static boolean lists(Set<String> names, TreeReader tree, int type) {
    if (names.isEmpty() || tree.typeKind(type) != Kinds.ELEMENT) {
      return false;
    }
    String local = tree.localName(type);
    return names.contains(local) || names.contains("Q{" + tree.uri(type) + "}" + local);
  }
}
