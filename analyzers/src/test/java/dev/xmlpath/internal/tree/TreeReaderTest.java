package dev.xmlpath.internal.tree;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class TreeReaderTest {

  @Test
  void readsBackRandomTreesWithOneBuilderAndOneReader() {
    Random random = Seeds.newRandom();
    TreeBuilder builder = new TreeBuilder();
    TreeReader tree = new TreeReader();
    for (int round = 0; round < 60; round++) {
      RandomTree model = new RandomTree(random, builder, round % 3 == 0 ? 3000 : 200);
      byte[] bytes = model.bytes.bytes();
      tree.reset(new ArrayTreeInput(Arrays.copyOf(bytes, bytes.length + random.nextInt(3))));
      assertEquals(bytes.length, tree.byteLength());
      assertEquals(model.nodes.size(), tree.nodeCount());
      for (int node = 0; node < tree.nodeCount(); node++) {
        checkNode(model, tree, node);
        checkNode(model, tree, random.nextInt(tree.nodeCount()));
      }
    }
  }

  static void checkNode(RandomTree model, TreeReader tree, int node) {
    RandomTree.Expected expected = model.nodes.get(node);
    int type = tree.type(node);
    assertEquals(expected.kind, tree.kind(node));
    assertEquals(expected.parent, tree.parent(node));
    assertEquals(expected.size, tree.size(node));
    assertEquals(expected.prefix, tree.prefix(type));
    assertEquals(expected.uri, tree.uri(type));
    assertEquals(expected.local, tree.localName(type));
    assertEquals(expected.isId, tree.typeIsId(type));
    assertTrue(tree.hasUri(type, expected.uri.getBytes(UTF_8)));
    for (String name : new String[] {"", "a", "a-rather-long-name-1", "b-rather-long-name-1"}) {
      assertEquals(expected.local.equals(name), tree.hasLocalName(type, name.getBytes(UTF_8)));
    }
    assertEquals(expected.value.toString(), tree.value(node));
    assertEquals(!expected.value.isEmpty(), tree.hasText(node));
    assertEquals(expected.kind == Kinds.TEXT, tree.textOffset(node) < tree.textOffset(node + 1));
  }

  @Test
  void sameEventsGiveSameBytesWhateverTheBuilderDidBefore() {
    Random random = Seeds.newRandom();
    TreeBuilder used = new TreeBuilder();
    for (int round = 0; round < 10; round++) {
      long seed = random.nextLong();
      used.startElement("", "", "abandoned");
      used.text("half a pair \uD83D");
      used.reset();
      assertArrayEquals(
          new RandomTree(new Random(seed), new TreeBuilder(), 3000).bytes.bytes(),
          new RandomTree(new Random(seed), used, 3000).bytes.bytes());
    }
  }

  @Test
  void compressesATenMegabyteTextNode() {
    Random random = Seeds.newRandom();
    String[] words = "to be or not that is the question whether tis nobler in mind".split(" ", -1);
    StringBuilder text = new StringBuilder();
    while (text.length() < 10_000_000) {
      text.append(words[random.nextInt(words.length)]).append(' ');
    }
    TreeReader tree = elementWith(text.toString());
    assertEquals(text.toString(), tree.value(1));
    assertTrue(tree.byteLength() < text.length() / 3, "bytes: " + tree.byteLength());
  }

  @Test
  void smallDocumentsUseTheCommonSymbolsOnlyWhereTheyHelp() {
    int overhead = codedWith("x").byteLength();
    String english =
        "Whether it is nobler in the mind to suffer the slings & arrows é. ".repeat(20);
    assertEquals(english, codedWith(english).value(1));
    assertTrue(codedWith(english).byteLength() - overhead < english.length() * 2 / 3);
    String korean = "사느냐 죽느냐 그것이 문제로다 ".repeat(20);
    assertEquals(korean, codedWith(korean).value(1));
    assertEquals(korean.getBytes(UTF_8).length, codedWith(korean).textPool().length());
  }

  private static TreeReader codedWith(String text) {
    return new TreeBytes(new RecordCoder().alone(elementWith(text), true)).newReader();
  }

  /** Stored trees depend on the symbols and their order. */
  @Test
  void theCommonSymbolsNeverChange() {
    assertEquals(-549202608, Arrays.hashCode(CommonSymbols.SYMBOLS));
  }

  @Test
  void keepsTextThatNoSymbolCanCover() {
    String zeros = "\0".repeat(2 * PoolWriter.TRAIN_FROM);
    assertEquals(zeros, elementWith(zeros).value(1));
    String escapes = "ab" + zeros;
    assertEquals(escapes, elementWith(escapes).value(1));
  }

  @Test
  void replacesHalfASurrogatePair() {
    assertEquals("\uFFFDa\uFFFDb\uFFFD", elementWith("\uDE00a\uD83Db\uD83D").value(1));
  }

  @Test
  void documentsWithTheSameTypesShareAVocabulary() {
    assertSame(elementWith("x").vocabulary(), elementWith("y").vocabulary());
    assertEquals(2, elementWith("").vocabulary().size());
  }

  private static TreeReader elementWith(String text) {
    TreeBuilder builder = new TreeBuilder();
    builder.startElement("", "", "a");
    builder.text(text);
    builder.endElement();
    return builder.finish().newReader();
  }

  @Test
  void holdsSeventyThousandNames() {
    TreeBuilder builder = new TreeBuilder();
    String longName = "n".repeat(20_000);
    builder.startElement("", "", longName);
    for (int i = 0; i < 70_000; i++) {
      builder.startElement("", "urn:" + i % 1000, "e" + i);
      builder.endElement();
    }
    builder.endElement();
    TreeReader tree = builder.finish().newReader();
    assertEquals(longName, tree.localName(tree.type(1)));
    for (int i = 0; i < 70_000; i++) {
      assertEquals("e" + i, tree.localName(tree.type(i + 2)));
      assertEquals("urn:" + i % 1000, tree.uri(tree.type(i + 2)));
    }
  }

  @Test
  void refusesEventsOutOfOrder() {
    TreeBuilder builder = new TreeBuilder();
    assertThrows(IllegalStateException.class, builder::endElement);
    builder.startElement("", "", "a");
    builder.attribute("", "", "b", "", false);
    assertThrows(IllegalStateException.class, () -> builder.namespace("p", "urn:p"));
    builder.text("x");
    assertThrows(IllegalStateException.class, () -> builder.attribute("", "", "c", "", false));
    assertThrows(IllegalStateException.class, builder::finish);
  }

  @Test
  void namesANewerFormat() {
    byte[] bytes = new TreeBuilder().finish().bytes();
    assertFalse(new TreeBytes(bytes).newReader().hasText(0));
    bytes[2] = 9;
    String message =
        assertThrows(IllegalStateException.class, new TreeBytes(bytes)::newReader).getMessage();
    assertTrue(message.contains("format 9"), message);
  }

  @Test
  @Timeout(120)
  void damagedBytesNeverLoopOrExhaustMemory() throws IOException {
    Random random = Seeds.newRandom();
    int refused = 0;
    for (int round = 0; round < 40; round++) {
      byte[] sound = new RandomTree(random, new TreeBuilder(), 400).bytes.bytes();
      for (int damage = 0; damage < 30; damage++) {
        byte[] bytes = sound.clone();
        for (int i = random.nextInt(3); i >= 0; i--) {
          int span = Math.min(bytes.length, 200);
          int at = random.nextInt(random.nextBoolean() ? span : bytes.length);
          bytes[random.nextBoolean() ? at : bytes.length - 1 - at] = (byte) random.nextInt();
        }
        try {
          readAll(new TreeBytes(bytes).newReader());
        } catch (RuntimeException expected) {
          refused++;
        }
      }
    }
    assertTrue(refused > 0);
  }

  private static void readAll(TreeReader tree) throws IOException {
    NodePlaces places = new NodePlaces(tree);
    for (int node = 0; node < tree.nodeCount(); node++) {
      tree.value(node);
      places.path(node);
      places.label(node);
    }
    TreeSerializer.write(tree, 0, new StringBuilder());
  }
}
