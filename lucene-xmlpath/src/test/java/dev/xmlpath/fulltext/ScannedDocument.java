package dev.xmlpath.fulltext;

import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.xml.XmlTree;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Each node's words under the options of {@link RandomTexts}, found with no index or analyzer. */
final class ScannedDocument {

  private static final Pattern WORD = Pattern.compile("\\S+");

  /** A word, the aside that it is in or 0, and the nodes of its first and last letter. */
  private record Word(String text, int strand, int first, int last) {}

  /** The text of the document or of one aside, and the node of each character. */
  private record Text(StringBuilder plain, List<Integer> nodes) {
    void add(String more, int node) {
      plain.append(more);
      more.chars().forEach(c -> nodes.add(node));
    }
  }

  final XmlTree xml;
  private final TreeReader tree;
  private final Set<String> asides;
  private final Map<Integer, Text> texts = new TreeMap<>();
  private final List<Word> words = new ArrayList<>();

  ScannedDocument(String source, boolean withAsides) {
    xml = XmlTree.parse(source);
    tree = xml.encoded().newReader();
    asides = withAsides ? Set.of("fn", "alt") : Set.of();
    write(0, 0);
    texts.forEach(
        (strand, text) ->
            WORD.matcher(text.plain)
                .results()
                .forEach(
                    word ->
                        words.add(
                            new Word(
                                word.group(),
                                strand,
                                text.nodes.get(word.start()),
                                text.nodes.get(word.end() - 1)))));
  }

  private void write(int node, int strand) {
    Text text =
        texts.computeIfAbsent(strand, key -> new Text(new StringBuilder(), new ArrayList<>()));
    String name = tree.kind(node) == Kinds.ELEMENT ? tree.localName(tree.type(node)) : "i";
    String edge = name.equals("i") || name.equals("alt") ? "" : " ";
    text.add(edge + (tree.kind(node) == Kinds.TEXT ? tree.value(node) : ""), node);
    for (int child = node + 1;
        child <= tree.end(node) && !name.equals("note");
        child = tree.end(child) + 1) {
      write(child, asides.contains(name) ? node : strand);
    }
    text.add(edge, node);
  }

  /** The words of the node's running text, and then those of each aside in it. */
  List<List<String>> strands(int node) {
    if (tree.kind(node) > Kinds.TEXT) {
      return List.of(WORD.matcher(tree.value(node)).results().map(MatchResult::group).toList());
    }
    List<Word> own = words.stream().filter(word -> has(node, word)).toList();
    // An aside that has all of a node's words is its running text.
    int outermost =
        texts.keySet().stream()
            .filter(
                aside ->
                    own.stream()
                        .allMatch(word -> word.strand >= aside && word.strand <= tree.end(aside)))
            .reduce(0, Math::max);
    Map<Integer, List<String>> strands = new LinkedHashMap<>(Map.of(outermost, new ArrayList<>()));
    own.forEach(
        word -> strands.computeIfAbsent(word.strand, key -> new ArrayList<>()).add(word.text));
    return List.copyOf(strands.values());
  }

  /** A word that an aside interrupts counts as ending there. */
  private boolean has(int node, Word word) {
    int last = word.last;
    for (Word other : words) {
      last = other.first > word.first && other.first < last ? other.first - 1 : last;
    }
    while (last > tree.end(node) && last != word.last && !isLetterOf(last, word)) {
      last--;
    }
    return word.first >= node && word.first <= tree.end(node) && last <= tree.end(node);
  }

  private boolean isLetterOf(int node, Word word) {
    return tree.kind(node) == Kinds.TEXT && texts.get(word.strand).nodes.contains(node);
  }

  int parent(int node) {
    return tree.parent(node);
  }
}
