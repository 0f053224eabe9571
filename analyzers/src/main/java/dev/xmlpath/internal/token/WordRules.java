package dev.xmlpath.internal.token;

import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeReader;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;

/**
 * What decides where words start and end, and how they are spelled. The sets hold the text of
 * {@link ElementRule}s.
 *
 * @param fold whether the analyzers drop diacritics
 */
public record WordRules(
    WordAnalyzers analyzers,
    boolean fold,
    Set<String> inline,
    Set<String> skipped,
    Set<String> aside) {

  private static final byte[] XML_URI = XMLConstants.XML_NS_URI.getBytes(StandardCharsets.UTF_8);
  private static final byte[] LANG = "lang".getBytes(StandardCharsets.UTF_8);

  private static final int MOST_KEPT = 64;
  private static final Map<Marker, WordRules> BUILT_IN = new ConcurrentHashMap<>();

  public WordRules {
    inline = Set.copyOf(inline);
    skipped = Set.copyOf(skipped);
    aside = Set.copyOf(aside);
  }

  /** The rules of the documents with a marker, given the analyzers that it names. */
  public static WordRules of(Marker marker, WordAnalyzers analyzers) {
    return new WordRules(
        analyzers.under(marker),
        marker.fold(),
        union(marker.inline(), marker.markup().inline()),
        marker.skipped(),
        union(marker.aside(), marker.markup().aside()));
  }

  /** The same for built-in analyzers, which every search of a leaf asks for; or null for others. */
  public static @Nullable WordRules builtIn(Marker marker) {
    WordRules rules = BUILT_IN.get(marker);
    if (rules == null && WordAnalyzers.isBuiltIn(marker)) {
      if (BUILT_IN.size() >= MOST_KEPT) {
        BUILT_IN.clear();
      }
      rules = of(marker, WordAnalyzers.resolve(marker.analyzerId()));
      BUILT_IN.put(marker, rules);
    }
    return rules;
  }

  /** Cheap, for rules are a key in every search, and mostly the very same object. */
  @Override
  public int hashCode() {
    return analyzers.main().id().hashCode() + 31 * (inline.size() + 31 * aside.size());
  }

  private static Set<String> union(Set<String> some, Set<String> more) {
    Set<String> all = new HashSet<>(some);
    all.addAll(more);
    return all;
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
}
