package dev.xmlpath.cli;

import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.explore.WordCursor;
import dev.xmlpath.explore.WordSlice;
import dev.xmlpath.explore.XmlExplorer;
import dev.xmlpath.search.XmlPathQuery;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "words",
    description = "Print how often each word occurs on each path of each document.")
final class WordsCommand extends Exploration {
  @Option(
      names = "--path",
      paramLabel = "XPATH",
      description = "Only the words in the own text of these elements or attributes.")
  @Nullable String path;

  @Option(
      names = "--word",
      paramLabel = "WORD",
      description = "Only this word, analyzed as the text was.")
  @Nullable String word;

  @Override
  void explore(Console console, XmlSnapshot snapshot, XmlExplorer explorer) throws IOException {
    Rows rows = output.rows(console, "doc", "path", "word", "count");
    XmlPathQuery holders = path == null ? null : options.parse(snapshot, path);
    WordSlice slice = holders == null ? WordSlice.ALL : WordSlice.ALL.withPath(holders);
    WordCursor cursor = explorer.words(word == null ? slice : slice.withWord(word));
    boolean any = false;
    for (; cursor.next(); any = true) {
      rows.write(
          key ->
              switch (key) {
                case "doc" -> snapshot.name(cursor.doc());
                case "path" -> cursor.path();
                case "word" -> cursor.word();
                default -> cursor.count();
              });
    }
    if (!any && holders != null) {
      new Answers(console, output, snapshot, null).hint(holders, true);
      if (snapshot.searcher().select(holders).next()) {
        console.note(
            "hint: a word belongs to the element whose own text has it; for the elements below"
                + " too, end the path in /descendant-or-self::*");
      }
    }
  }
}
