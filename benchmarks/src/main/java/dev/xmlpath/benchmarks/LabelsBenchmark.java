package dev.xmlpath.benchmarks;

import dev.xmlpath.edit.InsertPosition;
import dev.xmlpath.edit.XmlContent;
import dev.xmlpath.edit.XmlEdit;
import dev.xmlpath.edit.XmlEditor;
import dev.xmlpath.label.Dewey;
import dev.xmlpath.label.Label;
import dev.xmlpath.search.NodeHit;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The experiment of the FXE paper. Each round deletes every other leaf element, odd and even ones
 * in turn, and then inserts them again where they were. Indentation is dropped first and mixed
 * content is left alone, since text that merged would not come apart again.
 */
@Command(name = "labels", description = "Label sizes over rounds of deleting and inserting.")
final class LabelsBenchmark implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "An XML document, such as Hamlet.")
  private Path file = Path.of("");

  @Option(names = "--rounds", paramLabel = "N", description = "How often to delete and insert.")
  private int rounds = 10;

  @Override
  public Integer call() throws IOException {
    XmlEditor editor = new XmlEditor(XmlTree.read(file));
    editor.apply(XmlEdit.parse("delete node //text()[not(normalize-space())]"));
    editor.relabel();
    Table table =
        new Table(
            "round", "elements", "re-inserted", "label bits", "relabelled", "Dewey would relabel");
    table.row(0, elements(editor).size(), 0, bits(editor), 0, 0);
    for (int round = 1; round <= rounds; round++) {
      runRound(editor, round, table);
    }
    System.out.print(table);
    return 0;
  }

  private static void runRound(XmlEditor editor, int round, Table table) {
    String xml = editor.tree().toXml();
    List<NodeHit> before = elements(editor);
    List<NodeHit> leaves =
        select(editor, "/*//*[position() mod 2 = " + round % 2 + "][not(*)][not(../text())]");
    Set<Label> deleted = new HashSet<>();
    List<Runnable> inserts = new ArrayList<>();
    Map<Label, Label> lastChild = new HashMap<>();
    Map<Label, Label> previous = new HashMap<>();
    for (NodeHit element : before) {
      previous.put(element.label(), lastChild.put(element.label().parent(), element.label()));
    }
    for (NodeHit leaf : leaves) {
      Label left = previous.get(leaf.label());
      Label anchor = left != null ? left : Objects.requireNonNull(leaf.label().parent());
      InsertPosition position = left != null ? InsertPosition.AFTER : InsertPosition.FIRST;
      inserts.add(() -> editor.insert(anchor, position, XmlContent.parse(leaf.xml())));
      deleted.add(leaf.label());
      editor.delete(leaf.label());
    }
    List<NodeHit> between = elements(editor);
    inserts.forEach(Runnable::run);
    List<NodeHit> after = elements(editor);
    if (!editor.tree().toXml().equals(xml)) {
      throw new IllegalStateException("round " + round + " changed the document");
    }

    // Survivors are matched by their order, so that the labels are not taken on trust.
    int relabelled = 0;
    int renumbered = 0;
    for (int i = 0, survivor = 0; i < before.size(); i++) {
      if (!deleted.contains(before.get(i).label())) {
        NodeHit middle = between.get(survivor++);
        Label label = middle.label();
        Dewey dewey = middle.dewey();
        relabelled +=
            label.equals(before.get(i).label()) && label.equals(after.get(i).label()) ? 0 : 1;
        renumbered +=
            dewey.equals(before.get(i).dewey()) && dewey.equals(after.get(i).dewey()) ? 0 : 1;
      }
    }
    table.row(round, after.size(), leaves.size(), bits(editor), relabelled, renumbered);
  }

  private static long bits(XmlEditor editor) {
    return elements(editor).stream()
        .flatMap(element -> element.label().steps().stream())
        .mapToLong(String::length)
        .sum();
  }

  private static List<NodeHit> elements(XmlEditor editor) {
    return select(editor, "//*");
  }

  private static List<NodeHit> select(XmlEditor editor, String xpath) {
    return XmlPathQuery.parse("xml", xpath).select(editor.tree());
  }
}
