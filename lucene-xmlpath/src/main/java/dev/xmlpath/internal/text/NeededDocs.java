package dev.xmlpath.internal.text;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;

/** A cursor over the documents that have the words that a match needs. */
@FunctionalInterface
public interface NeededDocs {

  /** The first such document from {@code target} on. Targets ascend until the leaf rewinds. */
  int next(int target) throws IOException;

  static NeededDocs all(List<NeededDocs> operands) {
    NeededDocs[] each = operands.toArray(NeededDocs[]::new);
    return target -> {
      int doc = target;
      for (int i = 0; i < each.length && doc != DocIdSetIterator.NO_MORE_DOCS; ) {
        int next = each[i].next(doc);
        i = next == doc ? i + 1 : i == 0 ? 1 : 0;
        doc = next;
      }
      return doc;
    };
  }

  static NeededDocs any(List<NeededDocs> operands) {
    NeededDocs[] each = operands.toArray(NeededDocs[]::new);
    return each.length == 1
        ? each[0]
        : target -> {
          int doc = DocIdSetIterator.NO_MORE_DOCS;
          for (int i = 0; i < each.length && doc > target; i++) {
            doc = Math.min(doc, each[i].next(target));
          }
          return doc;
        };
  }
}
