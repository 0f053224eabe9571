package dev.xmlpath.benchmarks;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.codecs.XmlPathCodecs;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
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

  /** Our sides parse the XML; the flat one is given its parts for nothing. */
  List<IndexableField> document(FlatKind kind, FlatRecord record) {
    if (this != FLAT) {
      return List.of(new XmlField(FIELD, XmlTree.parse(record.xml())));
    }
    List<IndexableField> fields = new ArrayList<>();
    for (String name : kind.textFields) {
      fields.add(new TextField(name, record.parts().getOrDefault(name, ""), Field.Store.NO));
    }
    String keyword = record.parts().getOrDefault(kind.keywordField, "");
    fields.add(new StringField(kind.keywordField, keyword, Field.Store.NO));
    fields.add(new StoredField("source", record.xml()));
    return fields;
  }

  Query query(FlatKind.Search search, List<String> words) {
    return this == FLAT
        ? search.flat(words)
        : XmlPathQuery.parse(
            FIELD, search.xpath(), XPathContext.DEFAULT.withVariable("w", String.join(" ", words)));
  }
}
