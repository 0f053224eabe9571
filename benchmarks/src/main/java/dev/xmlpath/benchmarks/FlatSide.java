package dev.xmlpath.benchmarks;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.codecs.XmlPathCodecs;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.search.Query;

/** A way to keep records in a user's own Lucene index. */
enum FlatSide {
  /** Text fields, a keyword and the stored source. */
  FLAT,
  /** One XML field in our postings format. */
  XMLPATH,
  /** One XML field in Lucene's. */
  STOCK;

  private static final String FIELD = "xml";

  /** Lucene's defaults, but all on one thread, so that merges are timed too. */
  IndexWriterConfig config() {
    IndexWriterConfig config =
        new IndexWriterConfig(new StandardAnalyzer()).setMergeScheduler(new SerialMergeScheduler());
    return this == XMLPATH
        ? config.setCodec(XmlPathCodecs.forFields(config.getCodec(), Set.of(FIELD)))
        : config;
  }

  /** Every side starts from the XML, as its user does. */
  List<IndexableField> document(FlatKind kind, FlatRecord record) {
    return this == FLAT
        ? Flattener.fields(kind, record.xml())
        : List.of(new XmlField(FIELD, XmlTree.parse(record.xml())));
  }

  Query query(FlatKind.Search search, List<String> words) {
    return this == FLAT
        ? search.flat(words)
        : XmlPathQuery.parse(
            FIELD, search.xpath(), XPathContext.DEFAULT.withVariable("w", String.join(" ", words)));
  }
}
