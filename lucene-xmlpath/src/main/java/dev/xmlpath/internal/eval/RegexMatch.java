package dev.xmlpath.internal.eval;

import dev.xmlpath.internal.nodes.BooleanExpr;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.regex.Regex;
import dev.xmlpath.internal.regex.RegexMatcher;
import java.io.IOException;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** XPath's {@code matches()}, which keeps its matcher while the pattern stays the same. */
public final class RegexMatch implements BooleanExpr {
  private final Workspace workspace;
  private final StringExpr input;
  private final StringExpr pattern;
  private final StringExpr flags;
  private BytesRef lastPattern = Strings.EMPTY;
  private BytesRef lastFlags = Strings.EMPTY;
  private @Nullable RegexMatcher matcher;
  private long charged;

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
    if (matcher == null || !regex.bytesEquals(lastPattern) || !options.bytesEquals(lastFlags)) {
      matcher = null;
      charge(-charged);
      charge((long) Regex.BYTES_PER_CHARACTER * regex.length);
      workspace.work(regex.length);
      lastPattern = BytesRef.deepCopyOf(regex);
      lastFlags = BytesRef.deepCopyOf(options);
      Regex parsed = Regex.parse(regex.utf8ToString(), options.utf8ToString());
      matcher = parsed.matcher(workspace::work, this::charge);
    }
    return matcher.find(input.get());
  }

  private void charge(long bytes) {
    workspace.charge(bytes);
    charged += bytes;
    // What is allocated is also filled.
    workspace.work((int) (Math.max(0, bytes) >> 6));
  }
}
