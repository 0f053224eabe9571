package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.match.Matcher;
import dev.xmlpath.internal.match.PhraseMatcher;
import dev.xmlpath.internal.match.WordRange;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.util.IntsRefBuilder;
import org.jspecify.annotations.Nullable;

/**
 * The selection's phrases that count in a node, and how often each occurs there. Reused from node
 * to node.
 */
final class Frequencies implements Matcher.Credit {

  private final List<PhraseMatcher> places = new ArrayList<>();
  private final IntsRefBuilder counts = new IntsRefBuilder();
  private @Nullable WordRange scope;

  /** The matcher must hold in the selected node. */
  void count(Matcher matcher, WordRange words) {
    scope = words;
    places.clear();
    counts.clear();
    matcher.credit(words, words.start(), words.end(), this);
  }

  @Override
  public void add(PhraseMatcher place, int from, int to) {
    int count = Objects.requireNonNull(scope).spans(place.phrase()).countWithin(from, to);
    int last = places.size() - 1;
    if (last >= 0 && places.get(last).order() == place.order()) {
      counts.setIntAt(last, counts.intAt(last) + count);
    } else {
      places.add(place);
      counts.append(count);
    }
  }

  @Override
  public boolean wantsStretches() {
    return false;
  }

  int size() {
    return places.size();
  }

  PhraseMatcher place(int index) {
    return places.get(index);
  }

  int count(int index) {
    return counts.intAt(index);
  }
}
