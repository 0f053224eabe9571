package dev.xmlpath.cli;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.edit.EditResult;
import dev.xmlpath.edit.XmlEdit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.index.QueryTimeoutImpl;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "edit",
    description = "Change every node that a statement matches, in one commit or not at all.",
    footer = {
      "%nStatements (join several with commas):",
      "  insert node <a/> before|after|into|as first into|as last into XPATH",
      "  insert node attribute name {'value'} into XPATH",
      "  delete node XPATH",
      "  replace node XPATH with <a/>",
      "  replace value of node XPATH with 'text'",
      "  rename node XPATH as 'name'",
      "  for $p in XPATH return replace value of node $p with normalize-space($p)"
    })
final class EditCommand extends Subcommand {
  enum Format {
    TEXT,
    JSONL
  }

  @Parameters(index = "0", paramLabel = "INDEX", description = "The index's folder.")
  Path folder = Path.of("");

  @Parameters(index = "1", paramLabel = "STATEMENT", description = "In XQuery Update's syntax.")
  String statement = "";

  @Option(names = "--dry-run", description = "Tell what would change, and change nothing.")
  boolean dryRun;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (default) or jsonl.")
  Format format = Format.TEXT;

  @Mixin final QueryOptions options = new QueryOptions();

  @Override
  void run(Console console) throws IOException {
    EditResult result;
    try (XmlIndex index = Indexes.openExisting(folder)) {
      XmlEdit edit = index.parseEdit(statement, options.context());
      edit.warnings().forEach(console::warn);
      if (options.timeout != null) {
        edit = edit.withTimeout(new QueryTimeoutImpl(options.timeout.toMillis()));
      }
      result = dryRun ? index.previewEdit(edit) : index.edit(edit);
    }
    if (format == Format.JSONL) {
      new Rows(console, true, List.of("nodes", "documents"))
          .write(key -> key.equals("nodes") ? result.nodes() : (long) result.documents());
    } else {
      console.println(
          (dryRun ? "would change " : "changed ")
              + Quantities.count(result.nodes(), "node")
              + " in "
              + Quantities.count(result.documents(), "document"));
    }
  }
}
