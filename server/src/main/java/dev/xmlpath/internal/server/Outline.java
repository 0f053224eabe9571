package dev.xmlpath.internal.server;

import dev.xmlpath.explore.PathStats;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.index.IndexReader;
import org.jspecify.annotations.Nullable;

/** The paths of one commit, and the short way to write their names in a query. Immutable. */
final class Outline {
  private static final Pattern NAME = Pattern.compile("(@?)(?:Q\\{([^}]*)})?([^/]+)");

  /** One path, and the one above it. */
  record Entry(PathStats stats, String step, @Nullable Entry parent) {
    boolean isAttribute() {
      return step.startsWith("@");
    }

    /** The path as one would type it. */
    String xpath() {
      List<String> steps = new ArrayList<>();
      for (Entry at = this; at != null; at = at.parent) {
        steps.add("/" + at.step);
      }
      Collections.reverse(steps);
      return String.join("", steps);
    }

    /** A predicate that holds for the nodes on this path alone. */
    String test() {
      StringBuilder test =
          new StringBuilder(
              isAttribute()
                  ? "count(. | ../" + step + ") = count(../" + step + ") and ."
                  : "self::" + step);
      for (Entry above = parent; above != null; above = above.parent) {
        test.append("/parent::").append(above.step);
      }
      return test + "[not(parent::*)]";
    }
  }

  /** Keeps the outline of the commit that was asked for last. */
  static final class Cache {
    private @Nullable Outline last;

    synchronized Outline of(Request request) throws IOException {
      IndexReader.CacheKey commit =
          request.snapshot().lucene().getIndexReader().getReaderCacheHelper().getKey();
      if (last == null || !last.commit.equals(commit)) {
        last = new Outline(commit, request);
      }
      return last;
    }
  }

  private final IndexReader.CacheKey commit;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, Entry> byPath = new HashMap<>();
  private final Map<String, List<Entry>> attributes = new HashMap<>();
  private final Map<String, String> prefixes = new HashMap<>();
  private final String unprefixed;

  private Outline(IndexReader.CacheKey commit, Request request) throws IOException {
    this.commit = commit;
    XPathContext context = request.snapshot().complete(request.context());
    context.namespaces().forEach((prefix, uri) -> prefixes.putIfAbsent(uri, prefix));
    unprefixed = context.defaultNamespace();
    List<Entry> above = new ArrayList<>();
    for (PathStats path : request.snapshot().explorer().paths()) {
      above.subList(path.depth() - 1, above.size()).clear();
      Entry parent = above.isEmpty() ? null : above.get(above.size() - 1);
      Matcher name = NAME.matcher(path.name());
      Entry entry = new Entry(path, name.matches() ? spell(name) : path.name(), parent);
      above.add(entry);
      entries.add(entry);
      byPath.put(path.path(), entry);
      if (entry.isAttribute() && parent != null) {
        attributes.computeIfAbsent(parent.stats().path(), key -> new ArrayList<>()).add(entry);
      }
    }
  }

  private String spell(MatchResult name) {
    String uri = name.group(2) == null ? "" : name.group(2);
    String prefix = prefixes.get(uri);
    boolean plain = uri.equals(name.group(1).isEmpty() ? unprefixed : "");
    return name.group(1)
        + (plain ? "" : prefix == null ? "Q{" + uri + "}" : prefix + ":")
        + name.group(3);
  }

  /** In preorder, with an element's attributes before its children. */
  List<Entry> entries() {
    return entries;
  }

  /** Returns null for a path that ends in text, a comment or the like. */
  @Nullable Entry find(String path) {
    return byPath.get(path);
  }

  List<Entry> attributesOf(Entry element) {
    return attributes.getOrDefault(element.stats().path(), List.of());
  }
}
