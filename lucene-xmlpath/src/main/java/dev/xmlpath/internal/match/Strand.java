package dev.xmlpath.internal.match;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.util.IntsRef;

/** Some stretches of a node's words, numbered from 0 as if nothing lay between them. */
final class Strand extends WordRange {

  private final WordRange whole;

  // Where each stretch starts in the whole text and in the strand; the latter has the end too.
  private final int[] outer;
  private final int[] inner;

  private final Map<Integer, Spans> phrases = new HashMap<>();

  /** Takes the start and end of each stretch. */
  Strand(WordRange whole, IntsRef edges, boolean aside) {
    super(whole::tick);
    this.whole = whole;
    this.aside = aside;
    outer = new int[edges.length / 2];
    inner = new int[outer.length + 1];
    for (int i = 0; i < outer.length; i++) {
      outer[i] = edges.ints[2 * i];
      inner[i + 1] = inner[i] + edges.ints[2 * i + 1] - outer[i];
    }
    select(0, inner[outer.length]);
  }

  @Override
  public Spans spans(int phrase) {
    return phrases.computeIfAbsent(phrase, this::renumber);
  }

  private Spans renumber(int phrase) {
    Spans all = whole.spans(phrase);
    Spans own = new Spans();
    for (int stretch = 0; stretch < outer.length; stretch++) {
      int limit = outer[stretch] + inner[stretch + 1] - inner[stretch];
      for (int i = all.seek(outer[stretch]); i < all.size() && all.start(i) < limit; i++) {
        if (all.end(i) <= whole.end) {
          own.add(move(all.start(i), outer, inner), move(all.end(i) - 1, outer, inner) + 1);
        }
      }
    }
    return own;
  }

  /** A position of the strand as one of the whole text. */
  int original(int position) {
    return move(position, inner, outer);
  }

  private static int move(int position, int[] from, int[] to) {
    int found = Arrays.binarySearch(from, position);
    int stretch = found >= 0 ? found : -2 - found;
    return position - from[stretch] + to[stretch];
  }
}
