package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.match.Matcher;
import dev.xmlpath.internal.match.PhraseMatcher;
import dev.xmlpath.internal.match.WordRange;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.util.IntsRefBuilder;
import org.jspecify.annotations.Nullable;

/** The leaves that count in a node, and how often each occurs there. Reused from node to node. */
final class Frequencies implements Matcher.Credit {

  private final List<PhraseMatcher> leaves = new ArrayList<>();
  private final IntsRefBuilder counts = new IntsRefBuilder();
  private @Nullable WordRange scope;

  /** The matcher must hold in the selected node. */
  void count(Matcher matcher, WordRange words) {
    scope = words;
    leaves.clear();
    counts.clear();
    matcher.credit(words, words.start(), words.end(), this);
  }

  @Override
  public void add(PhraseMatcher leaf, int from, int to) {
    int count = Objects.requireNonNull(scope).spans(leaf.phrase()).countWithin(from, to);
    int last = leaves.size() - 1;
    if (last >= 0 && leaves.get(last).order() == leaf.order()) {
      counts.setIntAt(last, counts.intAt(last) + count);
    } else {
      leaves.add(leaf);
      counts.append(count);
    }
  }

  @Override
  public boolean wantsStretches() {
    return false;
  }

  int size() {
    return leaves.size();
  }

  PhraseMatcher leaf(int index) {
    return leaves.get(index);
  }

  int count(int index) {
    return counts.intAt(index);
  }
}
