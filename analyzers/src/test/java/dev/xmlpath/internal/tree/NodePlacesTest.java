package dev.xmlpath.internal.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.internal.label.Steps;
import dev.xmlpath.label.Dewey;
import dev.xmlpath.label.Label;
import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NodePlacesTest {

  /** Counts reads, to tell what an operation costs without a clock. */
  private static final class CountingInput extends TreeInput {
    private final TreeInput in;
    long reads;

    CountingInput(TreeBytes tree) {
      in = new ArrayTreeInput(tree.bytes());
    }

    @Override
    public int length() {
      return in.length();
    }

    @Override
    public long readLong(int position) {
      reads++;
      return in.readLong(position);
    }

    @Override
    public void readBytes(int position, byte[] target, int offset, int length) {
      reads++;
      in.readBytes(position, target, offset, length);
    }
  }

  @Test
  void agreesWithAModelInAnyOrder() {
    Random random = Seeds.newRandom();
    TreeReader tree = new TreeReader();
    NodePlaces places = new NodePlaces(tree);
    for (int round = 0; round < 30; round++) {
      RandomTree model = new RandomTree(random, new TreeBuilder(), 2000);
      tree.reset(new ArrayTreeInput(model.bytes.bytes()));
      places.reset();
      for (int node = 0; node < tree.nodeCount(); node++) {
        check(model, places, node, random);
      }
      for (int node = 0; node < tree.nodeCount(); node += random.nextInt(30)) {
        check(model, places, node, random);
      }
      for (int i = 0; i < 300; i++) {
        int node = random.nextInt(tree.nodeCount());
        check(model, places, node, random);
        Label label = Label.fromBytes(places.label(node));
        boolean declaration = tree.kind(node) == Kinds.NAMESPACE;
        assertEquals(declaration ? tree.parent(node) : node, places.find(label.toBytes()));
        if (node > 0) {
          assertEquals(-1, places.find(Label.parse(label + "01".repeat(20)).toBytes()));
        }
      }
    }
  }

  /** Asks for a random few of the forms, since each keeps a cache of its own. */
  private static void check(RandomTree model, NodePlaces places, int node, Random random) {
    RandomTree.Expected expected = model.nodes.get(node);
    if (random.nextBoolean()) {
      assertEquals(node == 0 ? "/" : expected.path, places.path(node));
    }
    if (random.nextBoolean()) {
      assertEquals(
          node == 0 ? "/" : expected.label, Label.fromBytes(places.label(node)).toString());
    }
    if (random.nextBoolean()) {
      assertEquals(expected.dewey, places.dewey(node));
      assertEquals(expected.dewey, Dewey.fromBytes(places.deweyBytes(node)).toString());
    }
  }

  @Test
  void placesOneOfAMillionSiblingsWithoutCountingThem() {
    TreeBuilder builder = new TreeBuilder();
    builder.startElement("", "", "r");
    for (int i = 0; i < 1_000_000; i++) {
      builder.startElement("", "", i % 2 == 0 ? "a" : "b");
      builder.endElement();
    }
    builder.endElement();
    CountingInput input = new CountingInput(builder.finish());
    TreeReader tree = new TreeReader();
    tree.reset(input);
    NodePlaces places = new NodePlaces(tree);
    Label label = Label.parse("1." + Steps.regular(900_000));

    assertEquals("/r[1]/b[450000]", places.path(900_001));
    assertEquals("1.900000", places.dewey(900_001));
    assertEquals(label.toBytes(), places.label(900_001));
    assertEquals(900_001, places.find(label.toBytes()));
    assertTrue(input.reads < 3000, "reads: " + input.reads);
  }

  @Test
  void depthCostsNoStack() throws IOException {
    int depth = 50_000;
    TreeBuilder builder = new TreeBuilder();
    for (int i = 0; i < depth; i++) {
      builder.startElement("", "", "a");
    }
    builder.text("x");
    for (int i = 0; i < depth; i++) {
      builder.endElement();
    }
    TreeReader tree = builder.finish().newReader();
    NodePlaces places = new NodePlaces(tree);
    assertEquals("/a[1]".repeat(depth), places.path(depth));
    assertEquals("1" + ".1".repeat(depth - 1), Label.fromBytes(places.label(depth)).toString());
    StringBuilder xml = new StringBuilder();
    TreeSerializer.write(tree, 0, xml);
    assertEquals("<a>".repeat(depth) + "x" + "</a>".repeat(depth), xml.toString());
  }
}
