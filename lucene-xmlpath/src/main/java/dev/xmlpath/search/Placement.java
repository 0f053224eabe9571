package dev.xmlpath.search;

import dev.xmlpath.internal.index.PathSummary;
import dev.xmlpath.internal.token.Name;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Where names occur in the structure summary; only the paths of live documents count. */
record Placement(PathSummary summary, Set<BytesRef> liveTerms) {

  /** Whether {@code child} is ever right below {@code parent}, or the root if that is null. */
  boolean occurs(@Nullable Name parent, Name child) {
    return paths(child).stream()
        .map(summary::parent)
        .anyMatch(
            above -> parent == null ? above == 0 : above > 0 && summary.name(above).equals(parent));
  }

  /** The path on which a name that occurs has the most nodes. */
  String commonest(Name name) {
    return summary.toString(
        paths(name).stream().max(Comparator.comparing(summary::nodes)).orElseThrow());
  }

  private List<Integer> paths(Name name) {
    return Arrays.stream(summary.pathsNamed(name))
        .filter(path -> liveTerms.contains(summary.term(path)))
        .boxed()
        .toList();
  }
}
