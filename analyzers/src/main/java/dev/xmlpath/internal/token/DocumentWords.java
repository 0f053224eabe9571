package dev.xmlpath.internal.token;

import dev.xmlpath.internal.tree.ArrayTreeInput;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefArray;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.CharsRefBuilder;
import org.apache.lucene.util.Counter;
import org.apache.lucene.util.IntsRefBuilder;

/**
 * Analyzes all of a document before its first token is given out. Whatever the word analyzer throws
 * then costs the writer nothing, and words take their labels from the finished {@link WordMap}, as
 * the postings format does later.
 */
public final class DocumentWords {

  /** About what a word that waits for an aside takes beside its letters. */
  private static final int WAITING_BYTES = 5 * Integer.BYTES;

  /** The words of the text, each with its position increment. */
  final WordBuffer text = new WordBuffer();

  /** The words of the attributes, in document order. */
  final WordBuffer attributes = new WordBuffer();

  /** For each attribute in turn, its number of words. */
  final IntsRefBuilder attributeSizes = new IntsRefBuilder();

  private final WordRules rules;
  private final TreeReader tree;
  private final TextRuns runs;
  private final WordScanner scanner = new WordScanner();
  private final WordMapWriter map = new WordMapWriter();
  private final BytesRefBuilder utf8 = new BytesRefBuilder();
  private final CharsRefBuilder chars = new CharsRefBuilder();

  private final RunPositions shares = new RunPositions();

  /** The runs that wait for an aside, the innermost last; those from the depth on are spare. */
  private final List<WaitingRun> waiting = new ArrayList<>();

  private int depth;
  private int positions;
  private int lastPosition;

  DocumentWords(WordRules rules, TreeReader tree) {
    this.rules = rules;
    this.tree = tree;
    this.runs = new TextRuns(rules, tree);
  }

  /** Analyzes a tree that is in no index, and shows each word of its text with its position. */
  public static WordMap scan(WordRules rules, TreeReader tree, ObjIntConsumer<BytesRef> sink)
      throws IOException {
    DocumentWords words = new DocumentWords(rules, tree);
    BytesRef encoded = words.analyze(new BufferBudget());
    words.text.rewind();
    int position = -1;
    for (long left = words.text.size(); left > 0; left--) {
      BytesRef word = words.text.next();
      position += words.text.number();
      sink.accept(word, position);
    }
    WordMap map = new WordMap();
    map.reset(new ArrayTreeInput(encoded.bytes), 0, tree);
    return map;
  }

  /** Analyzes the reader's tree and returns its encoded word map. */
  BytesRef analyze(BufferBudget budget) throws IOException {
    clear();
    runs.reset();
    map.start(tree.nodeCount());
    while (runs.next()) {
      analyzeRun(budget);
    }
    resumeBefore(tree.nodeCount(), budget);
    for (int node = 1, count = tree.nodeCount(); node < count; node++) {
      if (tree.kind(node) == Kinds.ATTRIBUTE) {
        analyzeAttribute(node, budget);
      }
    }
    return map.finish(positions);
  }

  void clear() {
    text.clear();
    attributes.clear();
    attributeSizes.clear();
    depth = 0;
    positions = 0;
    lastPosition = -1;
  }

  private void analyzeRun(BufferBudget budget) throws IOException {
    resumeBefore(runs.pieceNode(0), budget);
    map.addThrough(runs.pieceNode(0), positions, depth == 0 ? 0 : innermost().straddling());
    if (runs.isInterrupted()) {
      if (depth++ == waiting.size()) {
        waiting.add(new WaitingRun());
      }
      innermost().analyze(budget);
      return;
    }
    boolean split = runs.pieces() > 1;
    shares.clear();
    try (WordScanner words = scanner.open(runs)) {
      while (words.next()) {
        add(words.word(), words.position(), budget);
        if (split) {
          shares.cover(words);
        }
      }
    }
    if (split) {
      shares.share(runs, scanner.positions());
      for (int piece = 1; piece < shares.pieces(); piece++) {
        map.addThrough(
            shares.node(piece), positions + shares.first(piece), shares.straddling(piece));
      }
    }
    positions = positionAfter(scanner.positions());
  }

  private void add(BytesRef word, int offset, BufferBudget budget) {
    int position = positionAfter(offset);
    text.add(word, position - lastPosition);
    budget.checkHeld(text.bytes());
    lastPosition = position;
  }

  private WaitingRun innermost() {
    return waiting.get(depth - 1);
  }

  private void resumeBefore(int node, BufferBudget budget) {
    while (depth > 0 && innermost().resumeBefore(node, budget)) {
      depth--;
    }
  }

  /**
   * A run that passes over asides. Positions follow the document's order, so the words of a piece
   * wait until those of the asides before it have theirs.
   */
  private final class WaitingRun {
    private final RunPositions pieces = new RunPositions();
    private final BytesRefArray words = new BytesRefArray(Counter.newCounter());
    private final IntsRefBuilder places = new IntsRefBuilder();
    private final BytesRefBuilder spare = new BytesRefBuilder();
    private int piece;
    private int word;

    // The positions that the run has had since an aside last had any.
    private int stretchStart;
    private int stretchEnd;

    void analyze(BufferBudget budget) throws IOException {
      pieces.clear();
      words.clear();
      places.clear();
      try (WordScanner found = scanner.open(runs)) {
        for (long bytes = text.bytes(); found.next(); budget.checkHeld(bytes)) {
          BytesRef term = found.word();
          words.append(term);
          places.append(found.position());
          pieces.cover(found);
          bytes += term.length + WAITING_BYTES;
        }
      }
      pieces.share(runs, scanner.positions());
      piece = 0;
      word = 0;
      stretchStart = positions;
      stretchEnd = positions;
    }

    /** A word straddles no further than an aside with words, whose range would lose them. */
    int straddling() {
      return stretchEnd == positions
          ? Math.min(pieces.straddling(piece), stretchEnd - stretchStart)
          : 0;
    }

    /** Adds the pieces before a node, and returns whether none is left. */
    boolean resumeBefore(int node, BufferBudget budget) {
      for (; piece < pieces.pieces() && pieces.node(piece) < node; piece++) {
        map.addThrough(pieces.node(piece), positions, straddling());
        stretchStart = stretchEnd == positions ? stretchStart : positions;
        int first = pieces.first(piece);
        int end = pieces.first(piece + 1);
        for (; word < places.length() && places.intAt(word) < end; word++) {
          add(words.get(spare, word), places.intAt(word) - first, budget);
        }
        positions = positionAfter(end - first);
        stretchEnd = positions;
      }
      return piece == pieces.pieces();
    }
  }

  private int positionAfter(int offset) {
    if ((long) positions + offset >= IndexWriter.MAX_POSITION) {
      throw new IllegalArgumentException("the document has more word positions than Lucene holds");
    }
    return positions + offset;
  }

  private void analyzeAttribute(int node, BufferBudget budget) throws IOException {
    utf8.clear();
    tree.appendValue(node, utf8);
    chars.copyUTF8Bytes(utf8.get());
    int count = 0;
    try (WordScanner words = scanner.open(rules.analyzerAt(tree, node).analyzer(), chars.get())) {
      for (; words.next(); count++) {
        attributes.add(words.word(), 0);
        budget.checkHeld(attributes.bytes());
      }
    }
    attributeSizes.append(count);
  }
}
