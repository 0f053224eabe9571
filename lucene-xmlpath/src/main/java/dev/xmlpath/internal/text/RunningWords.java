package dev.xmlpath.internal.text;

import dev.xmlpath.internal.match.Spans;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.token.DocumentWords;
import dev.xmlpath.internal.token.TextRuns;
import dev.xmlpath.internal.token.WordAnalyzers.Named;
import dev.xmlpath.internal.token.WordMap;
import dev.xmlpath.internal.token.WordScanner;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.util.IntsRef;
import org.jspecify.annotations.Nullable;

/** The words of a document's running text, in which each element and text node is a range. */
public final class RunningWords extends WordScope {

  private final Workspace workspace;
  private final @Nullable LeafWords postings;

  /** For a tree that is in no index. */
  private @Nullable FoundWords found;

  private @Nullable WordMap map;
  private int doc = -1;

  // Made when a document first needs them: its asides, and the run last read for a check.
  private @Nullable Asides asides;
  private boolean asidesAreOpen;
  private @Nullable TextRuns runs;
  private final WordScanner scanner = new WordScanner();
  private final WordOffsets offsets = new WordOffsets();

  /** Without postings, the tree is analyzed. */
  RunningWords(TextProgram program, Workspace workspace, @Nullable LeafWords postings) {
    super(program, TextSearch.poll(workspace));
    this.workspace = workspace;
    this.postings = postings;
  }

  /** Follows the workspace to its document. */
  RunningWords open() throws IOException {
    if (doc != workspace.doc()) {
      forget();
      doc = workspace.doc();
      asidesAreOpen = false;
      runs = null;
      offsets.clear();
      map = postings == null ? analyze() : null;
    }
    return this;
  }

  private WordMap analyze() throws IOException {
    found = new FoundWords(program, this);
    return DocumentWords.scan(program.rules, workspace.tree(), found::add);
  }

  /** Opens the tree, which a document without the words is spared. */
  public WordMap map() throws IOException {
    return map != null ? map : workspace.document().words();
  }

  /** Selects a document, element or text node. */
  void select(int node) throws IOException {
    WordMap words = map();
    select(words.firstWord(node), words.endWord(node));
  }

  @Override
  void read(int pattern, Spans out) throws IOException {
    if (postings == null) {
      Objects.requireNonNull(found).read(pattern, out);
    } else {
      postings.pattern(pattern).read(doc, out);
    }
  }

  @Override
  String written(int position) {
    try {
      if (runs == null) {
        runs = new TextRuns(program.rules, workspace.tree());
        runs.reset();
      }
      if (offsets.find(position) < 0) {
        scanRunAt(position, runs);
      }
      int word = offsets.find(position);
      return word < 0 ? "" : runs.text(offsets.start(word), offsets.end(word));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void scanRunAt(int position, TextRuns run) throws IOException {
    offsets.clear();
    if (run.moveTo(map().nodeAt(position))) {
      run.locate(map());
      try (WordScanner words = scanner.open(run)) {
        for (; words.next(); tick()) {
          offsets.add(run.position(words), words);
        }
      }
    }
  }

  @Override
  @Nullable Asides asides() {
    if (!asidesAreOpen && !program.rules.aside().isEmpty()) {
      try {
        asides = Asides.of(asides, program.rules, workspace.tree(), map());
        asidesAreOpen = true;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return asides;
  }

  @Override
  protected List<IntsRef> strands() {
    Asides all = asides();
    return all == null || start() == end() ? List.of() : all.strands(start(), end());
  }

  @Override
  Named analyzerAt(int position) {
    try {
      return program.rules.analyzerAt(workspace.tree(), map().nodeAt(position));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
