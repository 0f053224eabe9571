package dev.xmlpath.benchmarks;

import dev.xmlpath.XmlFiles;
import dev.xmlpath.XmlIndex;
import dev.xmlpath.edit.InsertPosition;
import dev.xmlpath.edit.XmlContent;
import dev.xmlpath.edit.XmlEdit;
import dev.xmlpath.edit.XmlEditor;
import dev.xmlpath.label.Label;
import dev.xmlpath.xml.SplitPath;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times the smallest edit, one new attribute value, beside indexing the whole file. */
@Command(name = "edit", description = "What one small edit costs, commit included.")
final class EditBenchmark implements Callable<Integer> {
  private static final int APPENDS = 100_000;

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "XML documents.")
  private List<Path> files = new ArrayList<>();

  @Option(names = "--split", paramLabel = "XPATH", description = "Index records, and edit one.")
  private @Nullable String split;

  @Mixin private final Stopwatch stopwatch = new Stopwatch();
  @Mixin private final WorkFolder work = new WorkFolder();

  @Override
  public Integer call() throws Exception {
    Table table =
        new Table(
            "file", "MB", "documents", "index all, ms", "edit, ms", "dry run, ms", "edit ÷ index");
    try (work) {
      for (Path file : files) {
        measure(file, table);
      }
    }
    System.out.print(table);
    double millis = stopwatch.warm(EditBenchmark::appendInMemory).millis();
    System.out.println(
        "\n" + APPENDS + " appends by label in memory: " + Table.number(millis) + " ms");
    return 0;
  }

  private void measure(Path file, Table table) throws Exception {
    try (XmlIndex index = XmlIndex.open(work.fresh("edit"))) {
      double add = stopwatch.warm(() -> load(index, file)).millis();
      List<String> names = index.names();
      XPathContext context = XPathContext.DEFAULT.withVariable("name", names.get(0));
      index.edit(index.parseEdit("insert node attribute edits {0} into doc($name)/*", context));
      XmlEdit edit =
          index.parseEdit("replace value of node doc($name)/*/@edits with /*/@edits + 1", context);
      double real = stopwatch.warm(() -> index.edit(edit).nodes()).millis();
      double dry = stopwatch.warm(() -> index.previewEdit(edit).nodes()).millis();
      table.row(
          file.getFileName(), Files.size(file) / 1e6, names.size(), add, real, dry, real / add);
    }
  }

  private long load(XmlIndex index, Path file) throws IOException {
    XmlFiles whole = XmlFiles.of(file);
    return index
        .add(
            split == null ? whole : whole.withSplit(SplitPath.parse(split)),
            (message, cause) -> {
              throw new IllegalStateException(message, cause);
            })
        .documents();
  }

  private static long appendInMemory() {
    XmlEditor editor = new XmlEditor(XmlTree.parse("<list/>"));
    Label list = editor.select("/list").get(0);
    XmlContent item = XmlContent.parse("<item>text</item>");
    for (int i = 0; i < APPENDS; i++) {
      editor.insert(list, InsertPosition.LAST, item);
    }
    return editor.tree().toXml().length();
  }
}
