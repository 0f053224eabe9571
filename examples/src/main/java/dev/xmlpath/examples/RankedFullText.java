package dev.xmlpath.examples;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.search.NodeHighlighter;
import dev.xmlpath.search.ScoredHit;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.io.PrintStream;

/** Ranks the paragraphs of one book for a reader's words, and marks the words in them. */
public final class RankedFullText {
  private static final String BOOK =
      """
      <book>
        <chapter n="1">
          <p>The mill stood idle all that summer, and nobody from the village came near it.</p>
          <p>The <i>mill</i><fn>Built twice.</fn> wheels turned.</p>
        </chapter>
        <chapter n="2">
          <p><sc>W</sc>heels need water.</p>
          <p>It rained.</p>
        </chapter>
      </book>
      """;

  private RankedFullText() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    run(System.out);
  }

  static void run(PrintStream out) throws IOException {
    // English stems; a word goes on across <i> and <sc>; footnotes stay out of the text.
    XmlOptions options =
        XmlOptions.defaults().withAnalyzer("english").withInline("i", "sc").withSkipped("fn");
    try (XmlIndex index = XmlIndex.inMemory(options)) {
      index.add("book.xml", XmlTree.parse(BOOK));
      try (XmlSnapshot snapshot = index.snapshot()) {
        // A variable keeps the reader's words from being taken for syntax.
        XPathContext context = XPathContext.DEFAULT.withVariable("words", "the mill wheel");
        XmlPathQuery query = snapshot.parse("//p[. contains text {$words} any word]", context);

        // Each paragraph is scored by BM25 among all paragraphs, though there is one document.
        NodeHighlighter highlighter = snapshot.searcher().highlighter(query);
        for (ScoredHit best : snapshot.searcher().top(query, 2)) {
          out.println(best.hit().path() + " " + highlighter.highlight(best.hit()).xml("em"));
        }
      }

      // The same postings answer at any other level. This phrase runs past the footnote.
      out.println(
          index.count("//chapter[. contains text 'mill wheel']") + " chapter has the phrase");
    }
  }
}
