package dev.xmlpath.explore;

import dev.xmlpath.analysis.XmlOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import net.sf.saxon.s9api.Axis;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmNodeKind;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;

/** The paths and words of one document, computed from its XML alone. */
final class NaiveCube {
  record Occurrence(XdmNode holder, String word) {}

  /** The elements and attributes. */
  final List<XdmNode> nodes = new ArrayList<>();

  final List<Occurrence> words = new ArrayList<>();

  private final XmlOptions options;
  private final StringBuilder text = new StringBuilder();
  private final List<XdmNode> owners = new ArrayList<>();

  NaiveCube(XdmNode document, XmlOptions options) throws IOException {
    this.options = options;
    document.children().forEach(child -> walk(child, false));
    analyze(text.toString(), owners);
    for (XdmNode node : nodes) {
      if (node.getNodeKind() == XdmNodeKind.ATTRIBUTE) {
        String value = node.getStringValue();
        analyze(value, Collections.nCopies(value.length(), node));
      }
    }
  }

  static String path(XdmNode node) {
    if (node.getNodeKind() == XdmNodeKind.DOCUMENT) {
      return "";
    }
    String at = node.getNodeKind() == XdmNodeKind.ATTRIBUTE ? "@" : "";
    return path(node.getParent()) + "/" + at + node.getNodeName().getEQName().replace("Q{}", "");
  }

  private void walk(XdmNode node, boolean skipped) {
    if (node.getNodeKind() == XdmNodeKind.TEXT && !skipped) {
      append(node.getStringValue(), node.getParent());
    } else if (node.getNodeKind() == XdmNodeKind.ELEMENT) {
      nodes.add(node);
      node.axisIterator(Axis.ATTRIBUTE).forEachRemaining(nodes::add);
      String name = node.getNodeName().getLocalName();
      String boundary = skipped || options.inline().contains(name) ? "" : "\n";
      append(boundary, node);
      node.children().forEach(child -> walk(child, skipped || options.skipped().contains(name)));
      append(boundary, node);
    }
  }

  private void append(String piece, XdmNode owner) {
    text.append(piece);
    owners.addAll(Collections.nCopies(piece.length(), owner));
  }

  private void analyze(String all, List<XdmNode> ownerAt) throws IOException {
    try (TokenStream tokens = options.wordAnalyzer().tokenStream("", all)) {
      CharTermAttribute term = tokens.addAttribute(CharTermAttribute.class);
      OffsetAttribute offsets = tokens.addAttribute(OffsetAttribute.class);
      tokens.reset();
      while (tokens.incrementToken()) {
        XdmNode holder = ownerAt.get(offsets.startOffset());
        List<XdmNode> aboveEnd =
            ownerAt.get(offsets.endOffset() - 1).axisIterator(Axis.ANCESTOR_OR_SELF).stream()
                .toList();
        while (!aboveEnd.contains(holder)) {
          holder = holder.getParent();
        }
        words.add(new Occurrence(holder, term.toString()));
      }
      tokens.end();
    }
  }
}
