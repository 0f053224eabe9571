package dev.xmlpath.internal.token;

import dev.xmlpath.internal.tree.ArrayTreeInput;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import java.util.function.ObjIntConsumer;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.CharsRef;
import org.apache.lucene.util.CharsRefBuilder;
import org.apache.lucene.util.IntsRefBuilder;

/**
 * Analyzes all of a document before its first token is given out. Whatever the word analyzer throws
 * then costs the writer nothing, and words take their labels from the finished {@link WordMap}, as
 * the postings format does later.
 */
public final class DocumentWords {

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

  // For a run of several pieces: the positions that have words, and the offsets that they cover.
  private final IntsRefBuilder filled = new IntsRefBuilder();
  private final IntsRefBuilder starts = new IntsRefBuilder();
  private final IntsRefBuilder ends = new IntsRefBuilder();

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
    positions = 0;
    lastPosition = -1;
  }

  private void analyzeRun(BufferBudget budget) throws IOException {
    boolean split = runs.pieces() > 1;
    filled.clear();
    starts.clear();
    ends.clear();
    try (WordScanner words = scanner.open(runs.analyzer(), runs.text())) {
      while (words.next()) {
        int position = positionAfter(words.position());
        text.add(words.word(), position - lastPosition);
        budget.checkHeld(text.bytes());
        if (split) {
          cover(words.position(), words.startOffset(), words.endOffset());
        }
        lastPosition = position;
      }
    }
    map.addThrough(runs.pieceNode(0), positions, 0);
    if (split) {
      mapLaterPieces();
    }
    positions = positionAfter(scanner.positions());
  }

  private int positionAfter(int offset) {
    if ((long) positions + offset >= IndexWriter.MAX_POSITION) {
      throw new IllegalArgumentException("the document has more word positions than Lucene holds");
    }
    return positions + offset;
  }

  /** Stacked words count as one, which covers all that any of them does. */
  private void cover(int position, int start, int end) {
    int last = filled.length() - 1;
    if (last >= 0 && filled.intAt(last) == position) {
      ends.setIntAt(last, Math.max(end, ends.intAt(last)));
    } else {
      filled.append(position);
      starts.append(start);
      ends.append(end);
    }
  }

  private void mapLaterPieces() {
    int count = filled.length();
    int starting = 0;
    int ending = 0;
    int first = 0;
    int counted = 0;
    for (int piece = 1; piece < runs.pieces(); piece++) {
      int boundary = runs.pieceStart(piece);
      while (starting < count && starts.intAt(starting) < boundary) {
        first = filled.intAt(starting) + 1;
        counted = Math.max(counted, ends.intAt(starting++));
      }
      while (ending < starting && ends.intAt(ending) <= boundary) {
        ending++;
      }
      int next = starting < count ? filled.intAt(starting) : scanner.positions();
      if (first < next && counted < boundary) {
        first = Math.min(next, first + countWordStarts(counted, boundary));
        counted = boundary;
      }
      int straddling = ending < starting ? first - filled.intAt(ending) : 0;
      map.addThrough(runs.pieceNode(piece), positions + first, straddling);
    }
  }

  /** A removed stop word leaves a position but no offsets, so it is placed by its letters. */
  private int countWordStarts(int from, int to) {
    CharsRef run = runs.text();
    int count = 0;
    for (int at = from; at < to; at++) {
      if (Character.isLetterOrDigit(run.chars[at])
          && (at == 0 || !Character.isLetterOrDigit(run.chars[at - 1]))) {
        count++;
      }
    }
    return count;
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
