package dev.xmlpath.internal.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;

/** The documents that have XML. One whose analysis failed half way has terms, but no marker. */
public final class XmlDocuments {
  private final List<TermPostings> markers = new ArrayList<>();
  private final int maxDoc;
  private final boolean all;

  public XmlDocuments(XmlLeaf leaf) {
    maxDoc = leaf.reader().maxDoc();
    all = leaf.docCount() == maxDoc;
    for (BytesRef term : leaf.markerTerms()) {
      markers.add(leaf.postings(term, PostingsEnum.NONE));
    }
  }

  /** Returns the first such document from {@code target} on. */
  public int nextDoc(int target) throws IOException {
    if (all) {
      return target < maxDoc ? target : DocIdSetIterator.NO_MORE_DOCS;
    }
    int first = DocIdSetIterator.NO_MORE_DOCS;
    for (int i = 0; i < markers.size(); i++) {
      first = Math.min(first, markers.get(i).nextDoc(target));
    }
    return first;
  }
}
