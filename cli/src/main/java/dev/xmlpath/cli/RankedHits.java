package dev.xmlpath.cli;

import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.internal.render.RenderedHit;
import dev.xmlpath.search.Highlight;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.NodeHighlighter;
import dev.xmlpath.search.NodeHit;
import dev.xmlpath.search.ScoredHit;
import dev.xmlpath.search.XmlPathQuery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Prints hits under {@code --top} and {@code --highlight}. */
final class RankedHits {

  /** A longer text is shown as snippets, and so many of them. */
  private static final int LONGEST_WHOLE = 200;

  private static final int MOST_SNIPPETS = 3;

  private final Console console;
  private final OutputOptions output;
  private final Answers answers;
  private final XmlSnapshot snapshot;
  private final XmlPathQuery query;
  private final @Nullable NodeHighlighter highlighter;
  private final @Nullable Rows rows;

  RankedHits(
      Console console,
      OutputOptions output,
      Answers answers,
      XmlSnapshot snapshot,
      XmlPathQuery query,
      boolean highlight) {
    this.console = console;
    this.output = output;
    this.answers = answers;
    this.snapshot = snapshot;
    this.query = query;
    highlighter = highlight ? snapshot.searcher().highlighter(query) : null;
    rows = highlight && output.isJson() ? answers.hitRows("xml", "snippets") : answers.hitRows();
  }

  /** Prints the best hits, or with null all in their usual order. */
  void print(@Nullable Integer top, long limit) throws IOException {
    long printed = 0;
    if (top == null) {
      for (NodeCursor cursor = snapshot.select(query);
          printed < limit && cursor.next();
          printed++) {
        print(cursor.hit(), null);
      }
    } else if (limit > 0) {
      for (ScoredHit each : snapshot.searcher().top(query, (int) Math.min(top, limit))) {
        print(each.hit(), each.score());
        printed++;
      }
    }
    answers.hint(query, printed == 0 && limit > 0);
  }

  private void print(NodeHit hit, @Nullable Float score) throws IOException {
    RenderedHit parts = new RenderedHit(hit, highlighter, RenderedHit.Style.ROWS);
    Highlight highlight = parts.highlight();
    if (rows == null) {
      console.xml().append(highlight == null ? hit.xml() : highlight.xml());
      console.endLine();
      return;
    }
    rows.write(
        key -> {
          if (key.equals("score")) {
            return score == null ? null : spell(score);
          } else if (highlight != null && key.equals("text") && !output.isJson()) {
            return shown(hit.text(), highlight);
          }
          return answers.field(parts, highlight != null && key.equals("xml") ? "highlight" : key);
        });
  }

  private Object spell(float score) {
    return output.isJson()
        ? (Object) RenderedHit.widen(score)
        : String.format(Locale.ROOT, "%.3f", score);
  }

  private Rows.Shown shown(String text, Highlight highlight) {
    List<Highlight.Mark> marks = highlight.matches();
    if (marks.isEmpty() || Terminal.oneLine(text).length() <= LONGEST_WHOLE) {
      StringBuilder line = new StringBuilder();
      int written = 0;
      for (Highlight.Mark mark : marks) {
        line.append(Terminal.oneLine(text.substring(written, mark.start())));
        line.append(match(text.substring(mark.start(), mark.end())));
        written = mark.end();
      }
      return new Rows.Shown((line + Terminal.oneLine(text.substring(written))).strip());
    }
    List<Highlight.Snippet> snippets = highlight.snippets(RenderedHit.SNIPPET_CONTEXT);
    List<String> parts = new ArrayList<>();
    for (Highlight.Snippet each : snippets.subList(0, Math.min(MOST_SNIPPETS, snippets.size()))) {
      parts.add(
          Terminal.oneLine(each.before()) + match(each.match()) + Terminal.oneLine(each.after()));
    }
    int more = snippets.size() - parts.size();
    return new Rows.Shown(
        "... " + String.join(" ... ", parts) + " ..." + (more > 0 ? " (" + more + " more)" : ""));
  }

  /** In colour on a terminal, otherwise in brackets. */
  private String match(String text) {
    String line = Terminal.oneLine(text);
    String painted = console.paint(Terminal.Style.MATCH, line);
    return painted.equals(line) ? "[" + line + "]" : painted;
  }
}
