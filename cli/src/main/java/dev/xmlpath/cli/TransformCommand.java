package dev.xmlpath.cli;

import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xquery.Stylesheet;
import dev.xmlpath.xquery.XQueryOptions;
import dev.xmlpath.xquery.XmlCollection;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "transform",
    description = "Apply an XSLT 3.0 stylesheet to each document, or to each hit of a query.")
final class TransformCommand extends Subcommand {
  @Parameters(index = "1", paramLabel = "STYLESHEET", description = "The stylesheet's file.")
  Path file = Path.of("");

  @Option(
      names = "--select",
      paramLabel = "XPATH",
      description = "Transform the hits of this query. They keep their ancestors.")
  @Nullable String select;

  @Option(
      names = "--results",
      paramLabel = "FOLDER",
      description = "Let xsl:result-document write files in this folder.")
  @Nullable Path results;

  @Mixin final ProgramOptions program = new ProgramOptions();
  @Mixin final Source source = new Source();

  @Override
  void run(Console console) throws IOException {
    source.read(console, program.namespaces.all(), snapshot -> transform(console, snapshot));
  }

  private void transform(Console console, XmlSnapshot snapshot) throws IOException {
    XQueryOptions options = program.options(snapshot, console);
    Stylesheet stylesheet =
        Stylesheet.compile(file, results == null ? options : options.withResultFolder(results));
    XmlCollection collection = XmlCollection.of(snapshot);
    if (select == null) {
      stylesheet.transform(collection, console.xml());
    } else {
      XmlPathQuery hits = snapshot.parse(select, program.context(snapshot));
      stylesheet.transform(collection, hits, console.xml());
    }
  }
}
