package dev.xmlpath.adapt;

import dev.xmlpath.internal.token.SegmentSet;
import java.io.IOException;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.FilterCodecReader;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** A Lucene segment as it would be had its XML field been indexed with another set of segments. */
final class AdaptedReader extends FilterCodecReader {

  private final String field;
  private final Terms adapted;
  private final @Nullable Bits liveDocs;
  private final int numDocs;

  AdaptedReader(CodecReader in, String field, SegmentSet segments) throws IOException {
    super(in);
    this.field = field;
    this.adapted = AdaptedTerms.of(LeafSegments.of(in, field), segments);
    // Soft-deleted documents stay: when they may go is for the writer's usual policy to say.
    Bits live = in instanceof SegmentReader segment ? segment.getHardLiveDocs() : in.getLiveDocs();
    this.liveDocs = live;
    this.numDocs =
        live == null
            ? in.maxDoc()
            : (int) IntStream.range(0, in.maxDoc()).filter(live::get).count();
  }

  @Override
  public @Nullable Bits getLiveDocs() {
    return liveDocs;
  }

  @Override
  public int numDocs() {
    return numDocs;
  }

  @Override
  public FieldsProducer getPostingsReader() {
    FieldsProducer fields = in.getPostingsReader();
    return new FieldsProducer() {
      @Override
      public @Nullable Terms terms(String name) throws IOException {
        return name.equals(field) ? adapted : fields.terms(name);
      }

      @Override
      public Iterator<String> iterator() {
        return fields.iterator();
      }

      @Override
      public int size() {
        return fields.size();
      }

      @Override
      public void checkIntegrity() throws IOException {
        fields.checkIntegrity();
      }

      @Override
      public void close() throws IOException {
        fields.close();
      }
    };
  }

  @Override
  public @Nullable CacheHelper getCoreCacheHelper() {
    return null;
  }

  @Override
  public @Nullable CacheHelper getReaderCacheHelper() {
    return null;
  }
}
