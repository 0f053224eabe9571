package dev.xmlpath.codecs;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.token.PairPayload;
import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32C;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PayloadAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/** A document's tokens as a list that a test can spoil before it is indexed. */
record Tokens(List<Token> list) {

  record Token(BytesRef term, int increment, BytesRef payload) {}

  /** What a stream throws in place of a null token. */
  static final class AnalysisFailure extends RuntimeException {}

  static Tokens of(String xml, XmlOptions options) throws IOException {
    List<Token> list = new ArrayList<>();
    try (TokenStream stream =
        new XmlField("xml", XmlTree.parse(xml), options).tokenStream(null, null)) {
      TermToBytesRefAttribute term = stream.getAttribute(TermToBytesRefAttribute.class);
      PositionIncrementAttribute increment = stream.getAttribute(PositionIncrementAttribute.class);
      PayloadAttribute payload = stream.getAttribute(PayloadAttribute.class);
      stream.reset();
      while (stream.incrementToken()) {
        list.add(
            new Token(
                BytesRef.deepCopyOf(term.getBytesRef()),
                increment.getPositionIncrement(),
                payload.getPayload() == null ? null : BytesRef.deepCopyOf(payload.getPayload())));
      }
      stream.end();
    }
    return new Tokens(list);
  }

  /** Changes, drops, repeats or adds a few tokens. */
  void spoil(Random random) {
    for (int left = 1 + random.nextInt(6); left > 0; left--) {
      int at = 1 + random.nextInt(list.size() - 1);
      // Chunks and the marker are few, and near the end.
      at = random.nextInt(4) == 0 ? Math.max(1, list.size() - 1 - random.nextInt(4)) : at;
      Token old = list.get(at);
      switch (random.nextInt(8)) {
        case 0 -> list.set(at, new Token(old.term(), old.increment(), null));
        case 1 -> list.set(at, new Token(old.term(), old.increment(), bytes(random, 40)));
        case 2 -> list.set(at, new Token(old.term(), old.increment(), flip(random, old.payload())));
        case 3 -> list.set(at, new Token(old.term(), old.increment() + 1, old.payload()));
        case 4 -> list.set(at, new Token(flip(random, old.term()), 0, old.payload()));
        case 5 -> list.add(at, old);
        case 6 -> list.add(at, new Token(reservedTerm(random), 0, extremePair(random)));
        default -> list.set(at, list.get(at - 1));
      }
    }
  }

  /** Fills the first chunk with one byte, and ends it with the right checksum. */
  void replaceTree(int fill) {
    byte[] tree = new byte[64];
    Arrays.fill(tree, (byte) fill);
    CRC32C checksum = new CRC32C();
    checksum.update(tree, 0, tree.length - Integer.BYTES);
    BitUtil.VH_LE_INT.set(tree, tree.length - Integer.BYTES, (int) checksum.getValue());
    list.replaceAll(
        token ->
            XmlTerms.chunkNumber(token.term()) == 0
                ? new Token(token.term(), token.increment(), new BytesRef(tree))
                : token);
  }

  /** Makes the stream fail part of the way through. */
  void breakOff(Random random) {
    list.set(random.nextInt(list.size()), null);
  }

  private static BytesRef bytes(Random random, int maxLength) {
    byte[] bytes = new byte[random.nextInt(maxLength + 1)];
    random.nextBytes(bytes);
    return new BytesRef(bytes);
  }

  private static BytesRef flip(Random random, BytesRef bytes) {
    if (bytes == null || bytes.length == 0) {
      return bytes(random, 3);
    }
    BytesRef copy = BytesRef.deepCopyOf(bytes);
    copy.bytes[random.nextInt(copy.length)] ^= (byte) (1 << random.nextInt(8));
    return copy;
  }

  /** A short term on either side of the line between the delegate and the dictionary. */
  private static BytesRef reservedTerm(Random random) {
    byte[] kinds = {1, (byte) 0xEF, (byte) 0xF0, (byte) 0xFF};
    byte[] term = {(byte) 0xFF, kinds[random.nextInt(kinds.length)], 0};
    return new BytesRef(term, 0, 1 + random.nextInt(3));
  }

  private static BytesRef extremePair(Random random) {
    BytesRefBuilder payload = new BytesRefBuilder();
    PairPayload.write(random.nextInt(), random.nextInt(), random.nextInt(), payload);
    return payload.get();
  }

  Field field(String name) {
    return new Field(name, new Replay(list.iterator()), TextField.TYPE_NOT_STORED);
  }

  private static final class Replay extends TokenStream {
    private final BytesTermAttribute term = addAttribute(BytesTermAttribute.class);
    private final PositionIncrementAttribute increment =
        addAttribute(PositionIncrementAttribute.class);
    private final PayloadAttribute payload = addAttribute(PayloadAttribute.class);
    private final Iterator<Token> tokens;

    Replay(Iterator<Token> tokens) {
      this.tokens = tokens;
    }

    @Override
    public boolean incrementToken() {
      if (!tokens.hasNext()) {
        return false;
      }
      Token token = tokens.next();
      if (token == null) {
        throw new AnalysisFailure();
      }
      clearAttributes();
      term.setBytesRef(token.term());
      increment.setPositionIncrement(token.increment());
      payload.setPayload(token.payload());
      return true;
    }
  }
}
