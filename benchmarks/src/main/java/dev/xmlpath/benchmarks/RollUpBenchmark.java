package dev.xmlpath.benchmarks;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xpath.XPathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows whether the cost of ranking follows a word's postings, or the elements above them. */
@Command(
    name = "roll-up",
    description = "Milliseconds for the ten best elements that hold a word, at several levels.")
final class RollUpBenchmark implements Callable<Integer> {
  @Parameters(paramLabel = "CORPUS", description = "An XML file or a folder of them.")
  Path corpus = Path.of("");

  @Option(names = "--elements", split = ",", description = "The elements to rank.")
  List<String> elements = List.of("LINE", "SPEECH", "SCENE", "PLAY");

  @Option(names = "--words", split = ",", description = "The words to search for.")
  List<String> words = List.of("dagger", "gentle", "love", "the");

  @Mixin final Stopwatch stopwatch = new Stopwatch();
  @Mixin final WorkFolder work = new WorkFolder();

  @Override
  public Integer call() throws Exception {
    List<String> headings = new ArrayList<>(List.of("word"));
    elements.forEach(element -> headings.addAll(List.of(element + " hits", "ms")));
    Table table = new Table(headings);
    try (work;
        XmlIndex index = XmlIndex.open(work.fresh("roll-up"))) {
      index.add(corpus);
      try (XmlSnapshot snapshot = index.snapshot()) {
        // The first round lets the compiler see every kind of query.
        for (String word : words) {
          measure(snapshot, word);
        }
        for (String word : words) {
          table.rowOf(measure(snapshot, word));
        }
      }
    }
    System.out.println(table);
    return 0;
  }

  private List<Object> measure(XmlSnapshot snapshot, String word) throws Exception {
    List<Object> row = new ArrayList<>(List.of(word));
    for (String element : elements) {
      XmlPathQuery query =
          snapshot.parse(
              "//" + element + "[. contains text {$word}]",
              XPathContext.DEFAULT.withVariable("word", word));
      row.add(snapshot.searcher().count(query));
      row.add(stopwatch.warm(() -> snapshot.searcher().top(query, 10).size()).millis());
    }
    return row;
  }
}
