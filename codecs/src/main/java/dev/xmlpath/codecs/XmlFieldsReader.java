package dev.xmlpath.codecs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.store.BufferedChecksumIndexInput;
import org.apache.lucene.store.ChecksumIndexInput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** Opens a leaf's files, and answers for its XML fields; the delegate does for the others. */
final class XmlFieldsReader extends FieldsProducer {

  private static final List<LeafFile> DATA_FILES =
      List.of(LeafFile.TREES, LeafFile.DICTIONARY, LeafFile.PAIRS, LeafFile.IMPACTS);

  private final FieldsProducer delegate;
  private final List<IndexInput> files;
  private final Map<String, Terms> xmlFields;

  private record Meta(String delegate, List<FieldMeta> fields, List<Long> fileLengths) {}

  private XmlFieldsReader(
      FieldsProducer delegate, List<IndexInput> files, Map<String, Terms> xmlFields) {
    this.delegate = delegate;
    this.files = files;
    this.xmlFields = xmlFields;
  }

  static XmlFieldsReader open(SegmentReadState state) throws IOException {
    Meta meta = readMeta(state);
    FieldsProducer delegate = PostingsFormat.forName(meta.delegate()).fieldsProducer(state);
    List<IndexInput> files = new ArrayList<>();
    try {
      for (long length : meta.fileLengths()) {
        LeafFile file = DATA_FILES.get(files.size());
        String name = file.name(state.segmentInfo, state.segmentSuffix);
        IndexInput in = PagedInput.open(state.directory, name, state.context);
        files.add(in);
        file.checkHeader(in, state);
        CodecUtil.retrieveChecksum(in, length);
      }
      Map<String, Terms> xmlFields = new HashMap<>();
      for (FieldMeta field : meta.fields()) {
        FieldInfo info = state.fieldInfos.fieldInfo(field.number());
        Terms words = info == null ? null : delegate.terms(info.name);
        if (info == null || words == null) {
          throw new CorruptIndexException("no terms for field " + field.number(), files.get(0));
        }
        xmlFields.put(
            info.name,
            new XmlFieldTerms(
                words,
                field,
                files.get(0),
                files.get(1),
                files.get(2),
                field.impacts() == 0 ? null : files.get(3)));
      }
      return new XmlFieldsReader(delegate, files, xmlFields);
    } catch (Throwable failure) {
      IOUtils.closeWhileHandlingException(delegate);
      IOUtils.closeWhileHandlingException(files);
      throw failure;
    }
  }

  private static Meta readMeta(SegmentReadState state) throws IOException {
    String name = LeafFile.META.name(state.segmentInfo, state.segmentSuffix);
    try (ChecksumIndexInput in =
        new BufferedChecksumIndexInput(state.directory.openInput(name, IOContext.READONCE))) {
      Meta meta;
      try {
        int version = LeafFile.META.checkHeader(in, state);
        meta = new Meta(in.readString(), new ArrayList<>(), new ArrayList<>());
        for (int left = in.readVInt(); left > 0; left--) {
          meta.fields().add(FieldMeta.read(in, version));
        }
        int files = DATA_FILES.size() - (version >= LeafFile.VERSION_2 ? 0 : 1);
        while (!meta.fields().isEmpty() && meta.fileLengths().size() < files) {
          meta.fileLengths().add(in.readVLong());
        }
      } catch (Throwable failure) {
        // Tells a damaged file from one that is intact but, say, too new.
        CodecUtil.checkFooter(in, failure);
        throw failure;
      }
      CodecUtil.checkFooter(in);
      return meta;
    }
  }

  @Override
  public Iterator<String> iterator() {
    return delegate.iterator();
  }

  @Override
  public @Nullable Terms terms(String field) throws IOException {
    Terms xml = xmlFields.get(field);
    return xml != null ? xml : delegate.terms(field);
  }

  @Override
  public int size() {
    return delegate.size();
  }

  @Override
  public void checkIntegrity() throws IOException {
    delegate.checkIntegrity();
    for (IndexInput file : files) {
      CodecUtil.checksumEntireFile(PagedInput.unwrap(file));
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(delegate, () -> IOUtils.close(files));
  }

  @Override
  public String toString() {
    return "XmlPath(xmlFields=" + xmlFields.size() + ", delegate=" + delegate + ")";
  }
}
