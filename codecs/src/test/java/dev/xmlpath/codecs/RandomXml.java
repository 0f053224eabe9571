package dev.xmlpath.codecs;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.label.LabelKind;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Random;

/**
 * Random documents with recursive names, namespaces, mixed content, numbers and repeated values.
 */
final class RandomXml {

  private static final List<String> NAMES = List.of("a", "b", "c", "i", "note", "n:a");

  private RandomXml() {}

  static XmlOptions options(Random random) {
    return XmlOptions.defaults()
        .withAnalyzer(random.nextInt(4) == 0 ? "english" : "standard")
        .withLevels(1 + random.nextInt(3))
        .withInline("i")
        .withSkipped("note")
        .withLabels(RandomPicks.randomFrom(random, LabelKind.values()));
  }

  static String document(Random random, int elements) {
    StringBuilder xml = new StringBuilder("<r xmlns:n='urn:n'>");
    Deque<String> open = new ArrayDeque<>();
    for (int i = 0; i < elements; i++) {
      String name = NAMES.get(random.nextInt(NAMES.size()));
      xml.append('<').append(name);
      if (random.nextInt(3) == 0) {
        xml.append(" k='").append(text(random)).append('\'');
      }
      xml.append('>').append(text(random));
      open.push(name);
      while (!open.isEmpty() && random.nextInt(5) < 3) {
        xml.append("</").append(open.pop()).append('>').append(text(random));
      }
    }
    open.forEach(name -> xml.append("</").append(name).append('>'));
    return xml.append("</r>").toString();
  }

  private static String text(Random random) {
    return switch (random.nextInt(7)) {
      case 0 -> "to be or not to be";
      case 1 -> "w" + random.nextInt(20);
      case 2 -> Integer.toString(random.nextInt(300));
      case 3 -> " w" + random.nextInt(3) + " and a value that is too long to be a term";
      default -> "";
    };
  }
}
