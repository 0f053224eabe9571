package dev.xmlpath.internal.token;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionLengthAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.CharsRef;
import org.jspecify.annotations.Nullable;

/**
 * Runs a word analyzer over one text after another, allocating nothing. Indexing, queries and
 * highlighting all read words through it, so they agree on spelling and positions. For one thread.
 */
public final class WordScanner implements Closeable {

  private final TextReader reader = new TextReader();
  private final StandardWords standardWords = new StandardWords();
  private boolean plain;
  private @Nullable Stream stream;
  private boolean open;
  private int position;
  private int positions;

  private final Respeller respeller = new Respeller();
  private boolean respelled;

  /** Words that start from this offset on are not given out. */
  private int limit;

  /** Starts on the current run, which must not change until {@link #close()}. */
  public WordScanner open(TextRuns runs) throws IOException {
    open(runs.analyzer(), runs.textAndNext());
    limit = runs.looksAhead() ? runs.pieceStart(runs.pieces()) : Integer.MAX_VALUE;
    return this;
  }

  /** Starts on a text, which must not change until {@link #close()}. */
  public WordScanner open(Analyzer analyzer, CharsRef text) throws IOException {
    RespellingAnalyzer wrapper = analyzer instanceof RespellingAnalyzer it ? it : null;
    respelled = wrapper != null;
    reader.text = wrapper == null ? text : wrapper.respell(respeller, text);
    reader.next = 0;
    limit = Integer.MAX_VALUE;
    position = -1;
    positions = 0;
    Analyzer unwrapped = wrapper == null ? analyzer : wrapper.wrapped;
    plain = StandardWords.standsFor(unwrapped) && standardWords.read(reader.text);
    if (plain) {
      return this;
    }
    TokenStream tokens = unwrapped.tokenStream(WordAnalyzers.FIELD, reader);
    if (stream == null || !stream.reads(tokens)) {
      stream = new Stream(tokens);
    }
    open = true;
    boolean ready = false;
    try {
      tokens.reset();
      ready = true;
    } finally {
      if (!ready) {
        close();
      }
    }
    return this;
  }

  /** Moves to the next word. */
  public boolean next() throws IOException {
    if (plain) {
      positions = standardWords.count();
      return ++position < positions;
    }
    Stream current = stream();
    while (current.tokens.incrementToken()) {
      if (limit != Integer.MAX_VALUE && startOffset() >= limit) {
        continue;
      }
      position = Math.max(0, Math.addExact(position, current.increment.getPositionIncrement()));
      return true;
    }
    current.tokens.end();
    int trailing = limit == Integer.MAX_VALUE ? current.increment.getPositionIncrement() : 0;
    positions = Math.addExact(position + 1, trailing);
    return false;
  }

  /**
   * The word as a term, valid until the next.
   *
   * @throws IllegalArgumentException if it could be taken for a reserved term
   */
  public BytesRef word() {
    if (plain) {
      return standardWords.word(position);
    }
    BytesRef word = stream().term.getBytesRef();
    if (XmlTerms.isReserved(word)) {
      throw new IllegalArgumentException(
          "the word analyzer made a term that starts with the byte 0xFF, which is reserved for"
              + " the structure of XML");
    }
    return XmlTerms.word(word);
  }

  /** The word's position in this text, from 0. */
  public int position() {
    return position;
  }

  /** The number of positions that the word spans in a token graph. */
  public int positionLength() {
    return plain ? 1 : stream().length.getPositionLength();
  }

  public int startOffset() {
    int offset = plain ? standardWords.startOffset(position) : stream().offsets.startOffset();
    return respelled ? respeller.start(offset) : offset;
  }

  public int endOffset() {
    int offset = plain ? standardWords.endOffset(position) : stream().offsets.endOffset();
    return respelled ? respeller.end(offset) : offset;
  }

  /** After the last word: the number of positions in the text, removed stop words included. */
  public int positions() {
    return positions;
  }

  private Stream stream() {
    if (stream == null) {
      throw new IllegalStateException("no text is open");
    }
    return stream;
  }

  @Override
  public void close() throws IOException {
    if (open) {
      open = false;
      stream().tokens.close();
    }
  }

  /** An analyzer hands one thread the same stream each time, so its attributes are kept. */
  private static final class Stream {
    final TokenStream tokens;
    final TermToBytesRefAttribute term;
    final PositionIncrementAttribute increment;
    final PositionLengthAttribute length;
    final OffsetAttribute offsets;

    Stream(TokenStream tokens) {
      this.tokens = tokens;
      term = tokens.getAttribute(TermToBytesRefAttribute.class);
      increment = tokens.addAttribute(PositionIncrementAttribute.class);
      length = tokens.addAttribute(PositionLengthAttribute.class);
      offsets = tokens.addAttribute(OffsetAttribute.class);
    }

    @SuppressWarnings("ReferenceEquality") // equals() compares the attributes' values
    boolean reads(TokenStream other) {
      return tokens == other;
    }
  }

  private static final class TextReader extends Reader {
    CharsRef text = new CharsRef();
    int next;

    @Override
    public int read(char[] target, int offset, int length) {
      if (next == text.length) {
        return -1;
      }
      int count = Math.min(length, text.length - next);
      System.arraycopy(text.chars, text.offset + next, target, offset, count);
      next += count;
      return count;
    }

    @Override
    public void close() {}
  }
}
