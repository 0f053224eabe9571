package dev.xmlpath.explore;

import dev.xmlpath.internal.index.OpenDocument;
import dev.xmlpath.internal.token.TextRuns;
import dev.xmlpath.internal.token.WordMap;
import dev.xmlpath.internal.token.WordRules;
import dev.xmlpath.internal.token.WordScanner;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.CharsRef;

/**
 * Finds the words of one document by analyzing its stored text in the same runs as indexing did.
 * The word map then says which element holds each, so the result agrees with the postings.
 */
final class HeldWords {

  /** Takes one occurrence. The word is valid during the call. */
  interface Sink {
    void accept(int holder, BytesRef word);
  }

  private final TreeReader tree;
  private final WordMap map;
  private final WordRules rules;
  private final TextRuns runs;
  private final WordScanner scanner = new WordScanner();
  private final Sink sink;

  HeldWords(OpenDocument document, WordRules rules, Sink sink) throws IOException {
    this.tree = document.tree();
    this.map = document.words();
    this.rules = rules;
    this.sink = sink;
    runs = new TextRuns(rules, tree);
    runs.reset();
  }

  /** Passes on the words of some elements, ascending. */
  static Sink only(int[] elements, Sink sink) {
    return (holder, word) -> {
      if (Arrays.binarySearch(elements, holder) >= 0) {
        sink.accept(holder, word);
      }
    };
  }

  void all() throws IOException {
    while (runs.next()) {
      scanRun(sink);
    }
  }

  /** The words of some elements, ascending. Only the runs with their own text are read. */
  void ofElements(int[] elements) throws IOException {
    Sink chosen = only(elements, sink);
    Set<Integer> scanned = new HashSet<>();
    for (int text : wordStarts(elements)) {
      if (!scanned.contains(text) && runs.moveTo(text)) {
        scanRun(chosen);
        for (int piece = 1; piece < runs.pieces(); piece++) {
          scanned.add(runs.pieceNode(piece));
        }
        scanned.add(text);
      }
    }
  }

  /** The text nodes in which a word of one of these elements may start, ascending. */
  private int[] wordStarts(int[] elements) {
    IntStream.Builder texts = IntStream.builder();
    for (int element : elements) {
      int end = tree.end(element);
      for (int child = tree.firstChild(element); child <= end; child = tree.end(child) + 1) {
        int after = map.firstWord(tree.end(child) + 1);
        // A word that starts in an inline child and runs past its end is not the child's.
        if (map.firstWord(child) < after
            && (tree.kind(child) == Kinds.TEXT || map.endWord(child) < after)) {
          texts.add(map.nodeAt(after - 1));
        }
      }
    }
    return texts.build().sorted().toArray();
  }

  private void scanRun(Sink target) throws IOException {
    runs.locate(map);
    try (WordScanner words = scanner.open(runs)) {
      while (words.next()) {
        int position = runs.position(words);
        if (position >= map.positions()) {
          throw new IllegalStateException(
              "the analyzer '"
                  + rules.analyzers().id()
                  + "' gives more words than it did when indexing");
        }
        target.accept(map.holder(position), words.word());
      }
    }
  }

  void ofAttribute(int attribute) throws IOException {
    CharsRef value = new CharsRef(tree.value(attribute));
    try (WordScanner words = scanner.open(rules.analyzerAt(tree, attribute).analyzer(), value)) {
      while (words.next()) {
        sink.accept(attribute, words.word());
      }
    }
  }
}
