package dev.xmlpath.label;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.internal.tree.Seeds;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;

class LabelTest {
  private static final List<String> IN_ORDER =
      List.of(
          "/",
          "10",
          "1",
          "1.@10",
          "1.@1",
          "1.@11",
          "1.100",
          "1.10",
          "1.10.1",
          "1.1",
          "1.1.@1",
          "1.110",
          "1.11",
          "1.1111111110",
          "1.111111111",
          "11");

  @Test
  void labelsAloneDecideOrderAndKinship() {
    for (int i = 0; i < IN_ORDER.size(); i++) {
      for (int j = 0; j < IN_ORDER.size(); j++) {
        String x = IN_ORDER.get(i);
        String y = IN_ORDER.get(j);
        Label a = Label.parse(x);
        Label b = Label.parse(y);
        assertEquals(Integer.signum(i - j), Integer.signum(a.compareTo(b)));
        assertEquals(Integer.signum(i - j), Integer.signum(a.toBytes().compareTo(b.toBytes())));
        assertEquals(i == j, a.equals(b));
        assertEquals(y.startsWith(x + ".") || (i == 0 && j > 0), a.isAncestorOf(b));
        assertEquals(x.equals(parentOf(y)), a.isParentOf(b));
        assertEquals(
            i != j && parentOf(x).equals(parentOf(y)) && !(x + y).contains("@"), a.isSiblingOf(b));
      }
    }
  }

  private static String parentOf(String label) {
    if (label.equals("/")) {
      return "none";
    }
    return label.contains(".") ? label.substring(0, label.lastIndexOf('.')) : "/";
  }

  @Test
  void takesALabelApart() {
    Label label = Label.parse("1.110.@10");
    assertEquals(List.of("1", "110", "@10"), label.steps());
    assertTrue(label.isAttribute());
    assertEquals(Label.parse("1.110"), label.parent());
    assertFalse(label.parent().isAttribute());
    assertNull(Label.DOCUMENT.parent());
  }

  @Test
  void refusesWhatIsNoLabel() {
    for (String text :
        List.of("", "0", "1.", ".1", "1..1", "12", "@1", "1.@1.1", "1.@", " 1", "/1")) {
      assertThrows(IllegalArgumentException.class, () -> Label.parse(text), text);
    }
    String longest = "10".repeat(Label.MAX_STEP_BITS / 2);
    assertEquals(longest, Label.fromBytes(Label.parse(longest).toBytes()).toString());
    assertThrows(IllegalArgumentException.class, () -> Label.parse(longest + "1"));
  }

  @Test
  void deweyNumbersSortAndNest() {
    List<Dewey> sorted =
        List.of("", "1", "1.2", "1.2.1", "1.127", "1.128", "1.16384", "1.2147483647", "2").stream()
            .map(Dewey::parse)
            .toList();
    for (int i = 1; i < sorted.size(); i++) {
      assertTrue(sorted.get(i - 1).compareTo(sorted.get(i)) < 0);
      assertTrue(sorted.get(i - 1).toBytes().compareTo(sorted.get(i).toBytes()) < 0);
      assertEquals(sorted.get(i), Dewey.fromBytes(sorted.get(i).toBytes()));
      assertEquals(i <= 3, sorted.get(i - 1).isAncestorOf(sorted.get(i)));
    }
    assertThrows(IllegalArgumentException.class, () -> Dewey.parse("1.2147483648"));
  }

  @Test
  void mutatedTextParsesBackOrGetsTheParsersOwnError() {
    Random random = Seeds.newRandom();
    for (int round = 0; round < 20_000; round++) {
      StringBuilder text = new StringBuilder(IN_ORDER.get(random.nextInt(IN_ORDER.size())));
      for (int i = random.nextInt(4); i > 0; i--) {
        int at = random.nextInt(text.length() + 1);
        char c =
            random.nextInt(9) == 0
                ? (char) random.nextInt()
                : "0011.@/9-".charAt(random.nextInt(9));
        text.replace(at, at + random.nextInt(2), random.nextInt(4) == 0 ? "" : String.valueOf(c));
      }
      checkRoundTrip(text.toString(), given -> Label.parse(given).toString());
      checkRoundTrip(text.toString(), given -> Dewey.parse(given).toString());
    }
  }

  @Test
  void mutatedBytesParseBackOrGetTheParsersOwnError() {
    Random random = Seeds.newRandom();
    for (int round = 0; round < 20_000; round++) {
      BytesRef bytes = Label.parse(IN_ORDER.get(1 + random.nextInt(IN_ORDER.size() - 1))).toBytes();
      if (random.nextBoolean()) {
        bytes = new BytesRef(new byte[1 + random.nextInt(12)]);
        random.nextBytes(bytes.bytes);
      }
      bytes.bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      checkRoundTrip(bytes, given -> Label.parse(Label.fromBytes(given).toString()).toBytes());
      checkRoundTrip(bytes, given -> Dewey.parse(Dewey.fromBytes(given).toString()).toBytes());
    }
  }

  private static <T> void checkRoundTrip(T given, Function<T, T> roundTrip) {
    try {
      assertEquals(given, roundTrip.apply(given));
    } catch (IllegalArgumentException e) {
      assertEquals(IllegalArgumentException.class, e.getClass());
      assertTrue(e.getMessage().contains("label") || e.getMessage().contains("Dewey"), e::toString);
    }
  }
}
