package dev.xmlpath.internal.text;

import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.match.Spans;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.token.WordMap;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One search in those documents of a leaf that were analyzed by the same rules. */
public final class AnalyzedSearch {

  private final TextProgram program;
  private final Workspace workspace;
  private final @Nullable XmlLeaf leaf;
  private final @Nullable LeafWords text;
  private final int @Nullable [] textCover;
  private final boolean anyPhrase;
  private final RunningWords running;
  private final int[] batch = new int[WordMap.BATCH];
  private final Spans scratch = new Spans();
  private @Nullable LeafWords attributes;
  private int @Nullable [] attributeCover;
  private @Nullable ValueWords values;

  AnalyzedSearch(TextProgram program, Workspace workspace, @Nullable XmlLeaf leaf)
      throws IOException {
    this.program = program;
    this.workspace = workspace;
    this.leaf = leaf;
    text = leaf == null ? null : new LeafWords(program, leaf, false, workspace);
    LeafWords.Cover cover = text == null ? null : text.cover();
    textCover =
        cover == null ? null : cover.phrases().stream().mapToInt(Integer::intValue).toArray();
    anyPhrase = program.isAnyPhrase();
    running = new RunningWords(program, workspace, text);
  }

  public TextProgram program() {
    return program;
  }

  /** The running text of the workspace's document. */
  public RunningWords running() throws IOException {
    return running.open();
  }

  public ValueWords values() {
    if (values == null) {
      values = new ValueWords(program, TextSearch.poll(workspace));
    }
    return values;
  }

  /** The postings of the text or of attributes. There must be a leaf. */
  public LeafWords postings(boolean ofAttributes) throws IOException {
    if (!ofAttributes) {
      return Objects.requireNonNull(text);
    }
    if (attributes == null) {
      LeafWords words = new LeafWords(program, Objects.requireNonNull(leaf), true, workspace);
      LeafWords.Cover cover = words.cover();
      attributes = words;
      attributeCover =
          cover == null
              ? null
              : cover.phrases().stream()
                  .flatMapToInt(phrase -> Arrays.stream(words.rarestOf(phrase)))
                  .distinct()
                  .toArray();
    }
    return attributes;
  }

  /** Whether the postings show words without which there is no match. */
  public boolean hasCover() {
    return textCover != null;
  }

  /** The number of occurrences in this document that {@link #addTextNodes} would look up. */
  int coverSize() throws IOException {
    int size = 0;
    for (int phrase : Objects.requireNonNull(textCover)) {
      size += running().spans(phrase).size();
    }
    return size;
  }

  /**
   * Adds, in any order, text nodes such that every matching node is one of them or above one.
   *
   * @return whether every such node matches, too
   */
  public boolean addTextNodes(NodeSet out) throws IOException {
    boolean exact = anyPhrase;
    for (int phrase : Objects.requireNonNull(textCover)) {
      Spans spans = running().spans(phrase);
      if (spans.size() == 0) {
        continue;
      }
      WordMap map = running.map();
      for (int from = 0; from < spans.size(); from += batch.length) {
        int count = Math.min(batch.length, spans.size() - from);
        for (int i = 0; i < count; i++) {
          batch[i] = spans.start(from + i);
        }
        map.nodesAt(batch, count);
        for (int i = 0; i < count; i++) {
          out.add(batch[i]);
          exact = exact && spans.end(from + i) <= map.endWordBefore(batch[i] + 1);
        }
      }
      workspace.work(spans.size());
    }
    return exact;
  }

  /** Adds, in any order, attributes among which are all that match. */
  void addCoveredAttributes(NodeSet out) throws IOException {
    postings(true);
    for (int pattern : Objects.requireNonNull(attributeCover)) {
      addAttributes(pattern, out);
    }
  }

  private void addAttributes(int pattern, NodeSet out) throws IOException {
    scratch.clear();
    postings(true).pattern(pattern).read(workspace.doc(), scratch);
    for (int i = 0; i < scratch.size(); i++) {
      out.add(scratch.start(i));
    }
  }
}
