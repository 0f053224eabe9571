package dev.xmlpath.benchmarks;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.codecs.XmlPathCodecs;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/**
 * An application's own Lucene index: XML beside a keyword field to filter on. The documents are
 * shuffled into equal segments, so that a filter cannot win by skipping whole ones.
 */
final class SampledIndex {
  static final String FIELD = "xml";

  /** For each n here, a keyword marks one document in n. */
  static final List<Integer> SAMPLES = List.of(2, 10, 100, 1000);

  private static final String SAMPLE_FIELD = "sample";

  private SampledIndex() {}

  static void build(Corpus corpus, int copies, Path folder, int segments) throws IOException {
    List<XmlTree> trees = new ArrayList<>();
    corpus.forEachDocument(tree -> trees.addAll(Collections.nCopies(copies, tree)));
    Collections.shuffle(trees, new Random(1));
    IndexWriterConfig config = new IndexWriterConfig();
    config
        .setCodec(XmlPathCodecs.forFields(config.getCodec(), Set.of(FIELD)))
        .setMergePolicy(NoMergePolicy.INSTANCE)
        .setMaxBufferedDocs(Math.max(2, (trees.size() + segments - 1) / segments))
        .setRAMBufferSizeMB(IndexWriterConfig.DISABLE_AUTO_FLUSH);
    try (Directory directory = FSDirectory.open(folder);
        IndexWriter writer = new IndexWriter(directory, config)) {
      for (int i = 0; i < trees.size(); i++) {
        Document document = new Document();
        document.add(new XmlField(FIELD, trees.get(i)));
        for (int oneIn : SAMPLES) {
          if (i % oneIn == 0) {
            document.add(new StringField(SAMPLE_FIELD, Integer.toString(oneIn), Field.Store.NO));
          }
        }
        writer.addDocument(document);
      }
    }
  }

  static Query oneIn(int sample) {
    return new TermQuery(new Term(SAMPLE_FIELD, Integer.toString(sample)));
  }
}
