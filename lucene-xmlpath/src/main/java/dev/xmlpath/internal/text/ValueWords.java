package dev.xmlpath.internal.text;

import dev.xmlpath.internal.match.Spans;
import dev.xmlpath.internal.token.WordAnalyzers.Named;
import dev.xmlpath.internal.token.WordScanner;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.CharsRefBuilder;
import org.jspecify.annotations.Nullable;

/** The words of a value that is not part of the running text: an attribute, comment or string. */
public final class ValueWords extends WordScope {

  private final WordScanner scanner = new WordScanner();
  private final BytesRefBuilder utf8 = new BytesRefBuilder();
  private final CharsRefBuilder text = new CharsRefBuilder();
  private final FoundWords found;
  private final WordOffsets offsets = new WordOffsets();
  private Named analyzer;

  public ValueWords(TextProgram program, Runnable poll) {
    super(program, poll);
    analyzer = program.rules.analyzers().main();
    found = new FoundWords(program, this);
  }

  /** Analyzes a node's own value and selects all of it. */
  public void select(TreeReader tree, int node) throws IOException {
    utf8.clear();
    tree.appendValue(node, utf8);
    text.copyUTF8Bytes(utf8.get());
    analyze(program.rules.analyzerAt(tree, node));
  }

  /** Analyzes a string, which has no language, and selects all of it. */
  public void select(String value) throws IOException {
    text.clear();
    text.append(value);
    analyze(program.rules.analyzers().main());
  }

  private void analyze(Named named) throws IOException {
    analyzer = named;
    forget();
    found.clear();
    offsets.clear();
    try (WordScanner words = scanner.open(named.analyzer(), text.get())) {
      while (words.next()) {
        found.add(words.word(), words.position());
        offsets.add(words.position(), words);
      }
    }
    select(0, scanner.positions());
  }

  @Override
  void read(int pattern, Spans out) {
    found.read(pattern, out);
  }

  @Override
  String written(int position) {
    int word = offsets.find(position);
    int end = Math.min(text.length(), offsets.end(word));
    return new String(text.chars(), offsets.start(word), end - offsets.start(word));
  }

  @Override
  @Nullable Asides asides() {
    return null;
  }

  @Override
  Named analyzerAt(int position) {
    return analyzer;
  }
}
