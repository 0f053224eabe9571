package dev.xmlpath.cli;

import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.explore.Facet;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code query} that count its hits in groups. */
final class FacetOptions {
  @Option(
      names = "--facet",
      paramLabel = "XPATH",
      description = "Count the hits by the values that this gives from each, the commonest first.")
  @Nullable String facet;

  @Option(names = "--by-path", description = "Count the hits by their paths, the commonest first.")
  boolean byPath;

  boolean isGiven() {
    return facet != null || byPath;
  }

  List<Facet> count(XmlSnapshot snapshot, XmlPathQuery query, XPathContext context, long limit)
      throws IOException {
    if (facet == null) {
      return snapshot.explorer().hitsByPath(query).stream().limit(limit).toList();
    } else if (byPath) {
      throw new IllegalArgumentException("give either --facet or --by-path");
    }
    int most = (int) Math.min(limit, Integer.MAX_VALUE);
    return snapshot.explorer().topValues(query, snapshot.parse(facet, context), most);
  }
}
