package dev.xmlpath.internal.eval;

import dev.xmlpath.internal.nodes.BooleanExpr;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.syntax.XPathRegex;
import dev.xmlpath.xpath.XPathException;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** XPath's {@code matches()}. A pattern may backtrack for ever, so matching watches the clock. */
public final class RegexMatch implements BooleanExpr {
  private final Workspace workspace;
  private final StringExpr input;
  private final StringExpr pattern;
  private final StringExpr flags;
  private List<BytesRef> source = List.of();
  private @Nullable Pattern compiled;

  public RegexMatch(Workspace workspace, StringExpr input, StringExpr pattern, StringExpr flags) {
    this.workspace = workspace;
    this.input = input;
    this.pattern = pattern;
    this.flags = flags;
  }

  @Override
  public boolean test() throws IOException {
    BytesRef regex = pattern.get();
    BytesRef options = flags.get();
    if (compiled == null || !regex.equals(source.get(0)) || !options.equals(source.get(1))) {
      compiled = XPathRegex.compile(regex.utf8ToString(), options.utf8ToString());
      source = List.of(BytesRef.deepCopyOf(regex), BytesRef.deepCopyOf(options));
    }
    String text = input.get().utf8ToString();
    try {
      return compiled.matcher(new Watched(text, workspace)).find();
    } catch (StackOverflowError e) {
      // java.util.regex recurses once for each repetition of a group, and offers no limit.
      throw new XPathException(
          "the pattern '"
              + regex.utf8ToString()
              + "' repeats a group too often in a text of "
              + text.length()
              + " characters; repeat a character class, as in [ab]* for (a|b)*");
    }
  }

  private record Watched(String text, Workspace workspace) implements CharSequence {
    @Override
    public char charAt(int index) {
      workspace.work(1);
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
