package dev.xmlpath.hosts;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;

/** The 37 plays of Shakespeare where they are at hand, and otherwise as many of the same shape. */
final class Plays {
  private static final long SEED = Long.getLong("xmlpath.seed", 1623);
  private static final List<String> SPEAKERS =
      List.of("HAMLET", "HORATIO", "FALSTAFF", "ROMEO", "Messenger", "Clown", "KING LEAR");
  private static final List<String> WORDS =
      List.of(
          "to be or not the king queen love death crown sword night and of my good lord Ghost"
              .split(" ", -1));

  private final Random random = new Random(SEED);
  private final StringBuilder xml = new StringBuilder();

  private Plays() {}

  /** The XML of each play, by a name such as {@code plays/hamlet.xml}. */
  static SortedMap<String, String> load() throws IOException {
    SortedMap<String, String> plays = new TreeMap<>();
    String shared = System.getProperty("xmlpath.shared");
    if (shared == null) {
      System.out.println("Plays are generated with xmlpath.seed=" + SEED);
      Plays generator = new Plays();
      plays.put("plays/hamlet.xml", generator.play());
      while (plays.size() < 37) {
        plays.put("plays/play" + plays.size() + ".xml", generator.play());
      }
      return plays;
    }
    Path folder = Path.of(shared, "data", "shakespeare");
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.xml")) {
      for (Path file : files) {
        plays.put("plays/" + file.getFileName(), Files.readString(file));
      }
    }
    return plays;
  }

  private String play() {
    xml.setLength(0);
    List<String> cast = List.of(pick(SPEAKERS), pick(SPEAKERS), pick(SPEAKERS));
    xml.append("<?xml version=\"1.0\"?>\n<!DOCTYPE PLAY SYSTEM \"play.dtd\">\n<PLAY>");
    words("TITLE", 4);
    for (int act = 0; act < 5; act++) {
      xml.append("<ACT>");
      words("TITLE", 2);
      for (int scene = random.nextInt(5); scene >= 0; scene--) {
        scene(cast);
      }
      xml.append("</ACT>");
    }
    return xml.append("</PLAY>").toString();
  }

  private void scene(List<String> cast) {
    xml.append("<SCENE>");
    words("TITLE", 3);
    words("STAGEDIR", 2);
    for (int speech = random.nextInt(20); speech >= 0; speech--) {
      xml.append("<SPEECH><SPEAKER>").append(pick(cast)).append("</SPEAKER>");
      for (int line = random.nextInt(random.nextInt(20) == 0 ? 40 : 4); line >= 0; line--) {
        words(random.nextInt(30) == 0 ? "STAGEDIR" : "LINE", 7);
      }
      xml.append("</SPEECH>\n");
    }
    xml.append("</SCENE>");
  }

  private void words(String element, int count) {
    xml.append('<').append(element).append('>').append(pick(WORDS));
    for (int i = 1; i < count; i++) {
      xml.append(' ').append(pick(WORDS));
    }
    xml.append("</").append(element).append(">\n");
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
