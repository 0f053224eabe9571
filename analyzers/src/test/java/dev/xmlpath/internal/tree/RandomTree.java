package dev.xmlpath.internal.tree;

import dev.xmlpath.internal.label.StepBytes;
import dev.xmlpath.internal.label.Steps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.lucene.util.BytesRefBuilder;

/** A random tree, both encoded and as plain objects that know every answer. */
final class RandomTree {

  /** What the reader and the places should say about one node. */
  static final class Expected {
    int kind;
    int parent;
    int size;
    String prefix = "";
    String uri = "";
    String local = "";
    boolean isId;
    final StringBuilder value = new StringBuilder();
    String path = "";
    String label = "";
    String dewey = "";
  }

  private static final String[] WORDS = {
    "the ", "question", " whether ", "\n", "é", "한국어", "😀", "x", "0123456789", "\0", "ÿ"
  };

  final List<Expected> nodes = new ArrayList<>();
  final TreeBytes bytes;

  private final Random random;
  private final TreeBuilder builder;
  private final boolean edited;
  private final int maxWords;
  private int budget;

  RandomTree(Random random, TreeBuilder builder, int maxNodes) {
    this.random = random;
    this.builder = builder;
    edited = random.nextBoolean();
    maxWords = random.nextBoolean() ? 3 : 60;
    budget = random.nextInt(maxNodes);
    Expected document = new Expected();
    document.parent = -1;
    nodes.add(document);
    addChildren(0, 0);
    bytes = builder.finish();
  }

  private String text() {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(maxWords); i >= 0; i--) {
      text.append(WORDS[random.nextInt(WORDS.length)]);
    }
    if (random.nextInt(20) == 0) {
      text.appendCodePoint(random.nextInt(0xD000));
    }
    return text.toString();
  }

  /** Picks the step after another: the regular one or, in an edited tree, at times a stray one. */
  private String nextStep(String previous) {
    String step = Steps.between(previous, null);
    while (edited && random.nextInt(6) == 0) {
      step = random.nextBoolean() ? Steps.between(previous, step) : Steps.between(step, null);
    }
    if (edited) {
      BytesRefBuilder encoded = new BytesRefBuilder();
      StepBytes.append(step, encoded);
      builder.step(encoded.get());
    }
    return step;
  }

  private Expected add(int kind, int parent, String step) {
    Expected node = new Expected();
    Expected above = nodes.get(parent);
    node.kind = kind;
    node.parent = parent;
    node.label = above.label + (parent == 0 || step.isEmpty() ? "" : ".") + step;
    node.dewey = above.dewey;
    nodes.add(node);
    budget--;
    return node;
  }

  private void addChildren(int parent, int depth) {
    Expected above = nodes.get(parent);
    Map<String, Integer> seen = new HashMap<>();
    String step = null;
    int elements = 0;
    int lastKind = -1;
    int children = depth < 2 || random.nextInt(30) == 0 ? random.nextInt(300) : random.nextInt(4);
    for (int i = 0; i < children && budget > 0; i++) {
      int kind = random.nextInt(3) == 0 ? 1 + random.nextInt(4) : 1 + random.nextInt(2);
      if (kind == Kinds.TEXT && lastKind == Kinds.TEXT) {
        continue;
      }
      lastKind = kind;
      step = nextStep(step);
      Expected node = add(kind, parent, step);
      String test = fill(node);
      node.path = above.path + "/" + test + "[" + seen.merge(test, 1, Integer::sum) + "]";
      if (kind == Kinds.ELEMENT) {
        node.dewey += (parent == 0 ? "" : ".") + ++elements;
        int number = nodes.size() - 1;
        addAttributes(number);
        addChildren(number, depth + 1);
        builder.endElement();
      }
      if (kind <= Kinds.TEXT) {
        above.value.append(node.value);
      }
    }
    above.size = nodes.size() - 1 - parent;
  }

  /** Sends a child's event to the builder, and returns its node test. */
  private String fill(Expected node) {
    if (node.kind == Kinds.ELEMENT) {
      node.local = random.nextBoolean() ? "a" : "a-rather-long-name-" + random.nextInt(3);
      node.uri = random.nextBoolean() ? "" : "urn:x";
      node.prefix = node.uri.isEmpty() || random.nextBoolean() ? "" : "p";
      builder.startElement(node.prefix, node.uri, node.local);
      return (node.uri.isEmpty() ? "" : "Q{urn:x}") + node.local;
    }
    String text = text();
    node.value.append(text);
    if (node.kind == Kinds.TEXT) {
      // The cut may fall inside a surrogate pair.
      int cut = 1 + random.nextInt(text.length());
      builder.text(text.substring(0, cut));
      builder.text(text.toCharArray(), cut, text.length() - cut);
      return "text()";
    }
    if (node.kind == Kinds.COMMENT) {
      builder.comment(text);
      return "comment()";
    }
    node.local = random.nextBoolean() ? "a" : "b";
    builder.instruction(node.local, text);
    return "processing-instruction(" + node.local + ")";
  }

  private void addAttributes(int element) {
    for (int i = random.nextInt(8) - 5; i > 0; i--) {
      Expected node = add(Kinds.NAMESPACE, element, "");
      node.local = "n" + i;
      node.value.append("urn:").append(i);
      node.path = nodes.get(element).path + "/namespace::n" + i;
      builder.namespace(node.local, node.value.toString());
    }
    String step = null;
    for (int i = random.nextInt(random.nextInt(40) == 0 ? 150 : 3); i > 0; i--) {
      step = nextStep(step);
      Expected node = add(Kinds.ATTRIBUTE, element, "@" + step);
      node.local = "b" + i;
      node.isId = random.nextInt(5) == 0;
      node.value.append(random.nextInt(5) == 0 ? "" : text());
      node.path = nodes.get(element).path + "/@b" + i;
      builder.attribute("", "", node.local, node.value.toString(), node.isId);
    }
  }
}
