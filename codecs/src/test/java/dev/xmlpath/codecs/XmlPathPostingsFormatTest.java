package dev.xmlpath.codecs;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.xml.XmlTree;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.tests.index.BasePostingsFormatTestCase;
import org.apache.lucene.tests.util.TestUtil;

/** Lucene's contract for postings formats. Its fields are not XML, so they must pass unchanged. */
public class XmlPathPostingsFormatTest extends BasePostingsFormatTestCase {

  private final Codec codec = TestUtil.alwaysPostingsFormat(new XmlPathPostingsFormat());

  @Override
  protected Codec getCodec() {
    return codec;
  }

  /** Puts XML into the inherited tests of merge stability, closing, exceptions and checksums. */
  @Override
  protected void addRandomFields(Document doc) {
    super.addRandomFields(doc);
    doc.add(new XmlField("xml", XmlTree.parse(RandomXml.document(random(), 5))));
  }
}
