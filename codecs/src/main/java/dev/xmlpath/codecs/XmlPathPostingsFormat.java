package dev.xmlpath.codecs;

import java.io.IOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;

/**
 * A postings format for fields made by {@code XmlAnalyzer} or {@code XmlField}. Through Lucene's
 * API it returns the same terms, positions and payloads as the stock format, whatever they are.
 * {@link XmlPathCodecs} adds it to a codec; hosts know it as {@value #NAME}.
 *
 * <p>A segment's field is <em>XML</em> if it has positions, no offsets and a marker term. Other
 * fields pass unchanged to the stock format, the <em>delegate</em>. Of an XML field, the delegate
 * gets the terms below {@code FF F0}: words, markers and namespaces. A word whose payload is the
 * label that the tree gives is stored with no payload; any other has a zero byte and then its
 * payload. The remaining terms, tree chunks and element pairs, are in the files below.
 *
 * <h2>Files</h2>
 *
 * <p>Each file lies between {@link CodecUtil#writeIndexHeader an index header} and {@link
 * CodecUtil#writeFooter a footer}. Fixed-width numbers are little-endian, and pointers count from
 * the start of the file. A segment with no XML field has only the first.
 *
 * <pre>
 * .xpm  metadata
 *   Meta       = delegateName:String  fieldCount:VInt  Field*  fileLength:VLong{4, if any field}
 *   Field      = number:VInt  docCount:VInt  Trees  Dictionary  impactsEnd:VLong
 *   Trees      = start:VLong  groups:VLong  end:VLong  width:VInt  SharedTables
 *   Dictionary = start:VLong  index:VLong  end:VLong  terms:VLong  sumDocFreq:VLong
 *                sumTotalTermFreq:VLong  pairBytes:VLong
 *
 * .xpt  trees, for each field:  Tree*  Group{ceil(maxDoc/64)}
 *   Tree       = position:Int  chunks:Byte*  |  a Shared record; RecordFormat has the grammar
 *   Group      = firstTree:Long  Entry{64, packed in width bits each}
 *   Entry      = (treeEnd - firstTree)&lt;&lt;3 | shared&lt;&lt;2 | labels       0 none, 1 FXE, 2 Dewey
 *
 * .xpd  dictionary, for each field:  Block*  blockPointer:Long*  endPointer:Long
 *   Block      = firstLength:Short  firstTerm:Byte*  List  Next{up to 15}
 *   Next       = sharedLength:VInt  restLength:VInt  rest:Byte*  List
 *   List       = byteLength:VInt  (docFreq&lt;&lt;2 | repeats&lt;&lt;1 | packed):VLong
 *                (totalTermFreq - docFreq):VLong{if repeats}  skipsPointer:VLong{if packed}
 *                Doc{docFreq, if at most 16}  Pair{totalTermFreq, unless packed}
 *   Doc        = docDelta:VInt  freq:VInt{if repeats}
 *   Pair       = nodeDelta:ZInt  size:VInt  (node - upper):ZInt
 *
 * .xpp  packed lists, which terms may share; for each:  (PairBlock | DocBlock)*  PairSkip*  DocSkip*
 *   PairBlock  = nodes:Packed  sizes:Packed  uppers:Packed  Exceptions{if flagged}
 *   Exceptions = byteLength:VInt  (index:Byte  position:VInt  length:VInt  payload:Byte*)*
 *   DocBlock   = docDeltas:Packed  freqs:Packed  |  freqs:Packed  docBits:Long{minDelta}   if noDeltas
 *   PairSkip   = Head  firstNode:Int  minNode:Int  minSize:Int  minUpper:Int
 *   DocSkip    = Head  firstDoc:Int   minDelta:Int  pairsBefore:Long
 *   Head       = (noDeltas&lt;&lt;63 | pointer&lt;&lt;20 | exceptions&lt;&lt;19 | relative&lt;&lt;18
 *                 | bits3&lt;&lt;12 | bits2&lt;&lt;6 | bits1):Long
 *
 * .xpw  impacts for ranking, for each field; WordImpacts has the grammar. Not in version 1.
 * </pre>
 *
 * <p>A term's pairs are one stream over all its documents, cut into blocks of 128; so are its
 * documents, if there are more than 16. A list is packed if it has more than 16 pairs or an
 * exception. A {@code Packed} column holds each value less the column's minimum (1 for freqs), in
 * the bits that the head gives, low bits first, padded to a byte. Deltas are to the value before;
 * they wrap around, and are negative where a new document starts. The first is stored as 0. Nodes
 * are stored as they are, with {@code noDeltas}, where that is no wider. Uppers are stored as they
 * are or, if {@code relative}, as {@code node - upper}, whichever is narrower. Dense documents with
 * {@code noDeltas} are a bit for each from the block's first on, and {@code minDelta} is then the
 * number of longs.
 *
 * <p>A document without a tree ends where the one before does.
 *
 * <p>A pair's position is the one in its document's {@code Tree}, and its payload is its three
 * numbers and the node's label. A chunk is a pair of zeros whose payload is its piece of the tree.
 * A token that differs from this in any way is an exception, stored verbatim.
 *
 * <p>An {@code XmlField} may give this format an abridged document, without labels and without the
 * pairs that its tree decides. The format completes it, and drops the term that says so.
 *
 * <h2>Version 1</h2>
 *
 * <p>It has no {@code .xpw}, no {@code impactsEnd} and no block with {@code noDeltas}, and its
 * trees are their chunks alone:
 *
 * <pre>
 * Trees = start:VLong  entries:VLong  ranks:VLong  end:VLong  count:VInt
 * .xpt  = chunks:Byte*  Entry{count}  end&lt;&lt;2:Long  Rank{ceil(maxDoc/64)}
 * Entry = (treePointer&lt;&lt;2 | labels):Long  position:Int
 * Rank  = hasTree:Long  treesBefore:Int                    one bit for each of 64 documents
 * </pre>
 *
 * <h2>Example</h2>
 *
 * <p>In {@code <a><b>x</b><b>y</b>...</a>}, with twenty {@code b}, the document is node 0, {@code
 * a} is 1 and the {@code b} are 2, 4, ... 40, each with one node below it. As document 0, the term
 * for {@code b} has
 *
 * <pre>
 * List      docFreq 1, repeats, packed; 19 further pairs; the pointer; doc 0, freq 20
 * PairSkip  bits 0, 0, 0; firstNode 2; minNode 2; minSize 1; minUpper 1
 * PairBlock nothing, since every value is its column's minimum
 * </pre>
 *
 * <p>Had the second {@code b} an attribute, the deltas would be 2, 3, 2, ... and the sizes 1, 2, 1,
 * ...: columns of one bit, {@code 04 00 00} and {@code 02 00 00}.
 */
public final class XmlPathPostingsFormat extends PostingsFormat {

  /** The name that segments record and {@link PostingsFormat#forName} finds. */
  public static final String NAME = "XmlPath";

  /** Creates the format. It has no options. */
  public XmlPathPostingsFormat() {
    super(NAME);
  }

  @Override
  public FieldsConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
    return new XmlFieldsWriter(state, stockFormat());
  }

  @Override
  public FieldsProducer fieldsProducer(SegmentReadState state) throws IOException {
    return XmlFieldsReader.open(state);
  }

  /**
   * The format of the running Lucene release, whose name changes from one to the next. Its
   * predecessors live in another package, and the default codec may be anybody's.
   */
  private static PostingsFormat stockFormat() {
    return availablePostingsFormats().stream()
        .filter(name -> name.matches("Lucene\\d+"))
        .map(PostingsFormat::forName)
        .filter(format -> format.getClass().getName().startsWith("org.apache.lucene.codecs."))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("Lucene's own postings format is missing"));
  }
}
