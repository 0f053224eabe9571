package dev.xmlpath.codecs;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.token.DocumentWords;
import dev.xmlpath.internal.tree.ArrayTreeInput;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.tests.util.LuceneTestCase;

/** The rows are the same on the heap and in their file. */
public class ElementRangesTest extends LuceneTestCase {
  private static final int[] LINES = {1, 3, 4, 5, 31, 32, 64, 1000};

  public void testOnTheHeap() throws IOException {
    findsEachWordsLine(Long.MAX_VALUE);
  }

  public void testInTheFile() throws IOException {
    findsEachWordsLine(0);
  }

  private static void findsEachWordsLine(long room) throws IOException {
    try (Directory directory = newDirectory();
        ElementRanges elements = new ElementRanges(directory, "_0", IOContext.DEFAULT, true)) {
      TreeReader tree = new TreeReader();
      for (int lines : LINES) {
        XmlTree xml = XmlTree.parse("<r>" + "<l>two words</l>".repeat(lines) + "</r>");
        tree.reset(new ArrayTreeInput(xml.encoded().bytes()));
        elements.add(
            tree, DocumentWords.scan(XmlOptions.defaults().wordRules(), tree, (word, at) -> {}));
      }
      elements.finish(room);
      for (int doc = 0; doc < LINES.length; doc++) {
        long root = elements.start(doc);
        long beyond = elements.start(doc + 1);
        assertEquals(1 + LINES[doc], beyond - root);
        for (int position = 0; position < 2 * LINES[doc]; position++) {
          long row = elements.lastStarting(position, root, beyond);
          assertEquals(root + 1 + position / 2, row);
          assertEquals((position | 1) + 1, elements.range(row) & Integer.MAX_VALUE);
          assertEquals(row - root, elements.link(row) & Integer.MAX_VALUE);
        }
      }
    }
  }
}
