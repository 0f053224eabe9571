package dev.xmlpath.fulltext;

import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.xml.XmlTree;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Each node's words under {@link RandomTexts#OPTIONS}, found with no index and no analyzer. */
final class ScannedDocument {

  private static final Pattern WORD = Pattern.compile("\\S+");

  final XmlTree xml;
  private final TreeReader tree;
  private final StringBuilder plain = new StringBuilder();
  private final int[] starts;
  private final int[] ends;

  ScannedDocument(String source) {
    xml = XmlTree.parse(source);
    tree = xml.encoded().newReader();
    starts = new int[tree.nodeCount()];
    ends = new int[tree.nodeCount()];
    write(0, true);
  }

  private void write(int node, boolean shown) {
    String name = tree.kind(node) == Kinds.ELEMENT ? tree.localName(tree.type(node)) : "i";
    String edge = shown && !name.equals("i") ? " " : "";
    starts[node] = plain.length();
    plain.append(edge).append(shown && tree.kind(node) == Kinds.TEXT ? tree.value(node) : "");
    for (int child = node + 1; child <= tree.end(node); child = tree.end(child) + 1) {
      write(child, shown && !name.equals("note"));
    }
    ends[node] = plain.append(edge).length();
  }

  List<String> words(int node) {
    boolean running = tree.kind(node) <= Kinds.TEXT;
    return WORD.matcher(running ? plain : tree.value(node))
        .results()
        .filter(word -> !running || (word.start() >= starts[node] && word.end() <= ends[node]))
        .map(MatchResult::group)
        .toList();
  }

  int parent(int node) {
    return tree.parent(node);
  }
}
