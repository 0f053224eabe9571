package dev.xmlpath.codecs;

import dev.xmlpath.internal.token.XmlTerms;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.NormsProducer;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.Fields;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.MappedMultiFields;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Writes a leaf: first the trees, which are then read back to tell which payloads need no storing,
 * then the delegate's terms, then the dictionary and its lists.
 */
final class XmlFieldsWriter extends FieldsConsumer {

  private final SegmentWriteState state;
  private final String delegateName;
  private final FieldsConsumer delegate;

  private record WrittenTrees(
      FieldMeta.Trees meta, FixedBitSet unchanged, FixedBitSet abridged, FixedBitSet marked) {}

  XmlFieldsWriter(SegmentWriteState state, PostingsFormat delegate) throws IOException {
    this.state = state;
    this.delegateName = delegate.getName();
    this.delegate = delegate.fieldsConsumer(state);
  }

  @Override
  public void write(Fields fields, NormsProducer norms) throws IOException {
    write(fields, fields, norms);
  }

  @Override
  public void merge(MergeState merge, NormsProducer norms) throws IOException {
    MergeSources sources = MergeSources.verified(merge);
    Fields withSources =
        new FilterLeafReader.FilterFields(sources.fields()) {
          @Override
          public @Nullable Terms terms(String field) throws IOException {
            Terms terms = in.terms(field);
            return terms == null ? null : MergedPostings.terms(terms, sources);
          }
        };
    write(new MappedMultiFields(merge, sources.fields()), withSources, norms);
  }

  /** Writes from two views of the same fields, of which the second serves those that are XML. */
  private void write(Fields fields, Fields xmlView, NormsProducer norms) throws IOException {
    Map<String, Terms> xml = new LinkedHashMap<>();
    for (String field : fields) {
      Terms terms = xmlView.terms(field);
      if (terms != null && isXml(state.fieldInfos.fieldInfo(field), terms)) {
        xml.put(field, terms);
      }
    }
    try (IndexOutput meta = LeafFile.META.create(state)) {
      meta.writeString(delegateName);
      meta.writeVInt(xml.size());
      if (xml.isEmpty()) {
        delegate.write(fields, norms);
      } else {
        writeWithXml(fields, xml, norms, meta);
      }
      CodecUtil.writeFooter(meta);
    }
  }

  private static boolean isXml(FieldInfo field, Terms terms) throws IOException {
    if (field.getIndexOptions() != IndexOptions.DOCS_AND_FREQS_AND_POSITIONS) {
      return false;
    }
    TermsEnum markers = terms.iterator();
    for (BytesRef term = TreeStoreWriter.seek(markers, XmlTerms.markerPrefix());
        term != null && XmlTerms.isMarker(term);
        term = markers.next()) {
      // In a merge, all the documents of a term may be deleted.
      if (markers.postings(null, PostingsEnum.NONE).nextDoc() != PostingsEnum.NO_MORE_DOCS) {
        return true;
      }
    }
    return false;
  }

  private void writeWithXml(
      Fields fields, Map<String, Terms> xml, NormsProducer norms, IndexOutput meta)
      throws IOException {
    List<WrittenTrees> written = writeTrees(xml);
    String treesName = LeafFile.TREES.name(state.segmentInfo, state.segmentSuffix);
    try (IndexInput trees = PagedInput.open(state.directory, treesName, IOContext.DEFAULT);
        IndexOutput dictionary = LeafFile.DICTIONARY.create(state);
        IndexOutput pairs = LeafFile.PAIRS.create(state);
        IndexOutput impactsFile = LeafFile.IMPACTS.create(state);
        WordImpactsWriter impacts = new WordImpactsWriter(state, impactsFile)) {
      Map<String, FieldWrite> writes = new LinkedHashMap<>();
      for (Map.Entry<String, Terms> field : xml.entrySet()) {
        WrittenTrees its = written.get(writes.size());
        impacts.add(field.getKey(), new TreeStore(trees, its.meta()), its.marked());
        writes.put(
            field.getKey(),
            new FieldWrite(
                field.getValue(),
                DerivedPayloads.forAll(new TreeStore(trees, its.meta()), xml.size()),
                its.unchanged(),
                its.abridged(),
                new FixedBitSet(state.segmentInfo.maxDoc())));
      }
      delegate.write(wordsOnly(fields, writes, impacts), norms);
      Map<String, Long> impactsEnds = impacts.finish();
      Iterator<WrittenTrees> treesInOrder = written.iterator();
      for (Map.Entry<String, FieldWrite> field : writes.entrySet()) {
        FieldWrite write = field.getValue();
        FieldMeta.Trees its = treesInOrder.next().meta();
        AbridgedPairs abridgedPairs = AbridgedPairs.of(write, new TreeStore(trees, its));
        FieldMeta.Dictionary terms =
            new DictionaryWriter(write, dictionary, pairs).write(abridgedPairs);
        int number = state.fieldInfos.fieldInfo(field.getKey()).number;
        new FieldMeta(
                number,
                write.docs().cardinality(),
                its,
                terms,
                impactsEnds.getOrDefault(field.getKey(), 0L))
            .write(meta);
      }
      CodecUtil.writeFooter(dictionary);
      CodecUtil.writeFooter(pairs);
      CodecUtil.writeFooter(impactsFile);
      meta.writeVLong(trees.length());
      meta.writeVLong(dictionary.getFilePointer());
      meta.writeVLong(pairs.getFilePointer());
      meta.writeVLong(impactsFile.getFilePointer());
    }
  }

  private List<WrittenTrees> writeTrees(Map<String, Terms> fields) throws IOException {
    List<WrittenTrees> written = new ArrayList<>();
    try (IndexOutput out = LeafFile.TREES.create(state)) {
      for (Map.Entry<String, Terms> field : fields.entrySet()) {
        try (TreeStoreWriter writer =
            new TreeStoreWriter(state, field.getKey(), field.getValue())) {
          written.add(
              new WrittenTrees(
                  writer.write(out), writer.unchanged(), writer.abridged(), writer.marked()));
        }
      }
      CodecUtil.writeFooter(out);
    }
    return written;
  }

  private static Fields wordsOnly(
      Fields fields, Map<String, FieldWrite> xml, WordImpactsWriter impacts) {
    return new FilterLeafReader.FilterFields(fields) {
      @Override
      public @Nullable Terms terms(String field) throws IOException {
        FieldWrite write = xml.get(field);
        return write == null ? in.terms(field) : new WordsToStore(write, impacts.field(field));
      }
    };
  }

  @Override
  public void close() throws IOException {
    delegate.close();
  }
}
