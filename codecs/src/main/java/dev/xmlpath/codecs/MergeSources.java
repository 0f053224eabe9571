package dev.xmlpath.codecs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.index.Fields;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.MultiFields;
import org.apache.lucene.index.ReaderSlice;

/**
 * The leaves of a merge.
 *
 * @param docMaps the new document numbers of each leaf that has postings
 * @param isSorted whether the leaves' documents interleave
 */
record MergeSources(
    MultiFields fields, Map<ReaderSlice, MergeState.DocMap> docMaps, boolean isSorted) {

  /** Checks the leaves' checksums first, so that a merge never gives damage a fresh one. */
  static MergeSources verified(MergeState merge) throws IOException {
    List<Fields> fields = new ArrayList<>();
    Map<ReaderSlice, MergeState.DocMap> docMaps = new LinkedHashMap<>();
    int docBase = 0;
    for (int i = 0; i < merge.fieldsProducers.length; docBase += merge.maxDocs[i++]) {
      FieldsProducer leaf = merge.fieldsProducers[i];
      if (leaf != null) {
        leaf.checkIntegrity();
        fields.add(leaf);
        docMaps.put(new ReaderSlice(docBase, merge.maxDocs[i], i), merge.docMaps[i]);
      }
    }
    ReaderSlice[] slices = docMaps.keySet().toArray(ReaderSlice[]::new);
    return new MergeSources(
        new MultiFields(fields.toArray(Fields[]::new), slices), docMaps, merge.needsIndexSort);
  }
}
