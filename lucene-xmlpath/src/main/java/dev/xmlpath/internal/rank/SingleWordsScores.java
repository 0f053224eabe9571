package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.index.OpenDocument;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.plan.Planner;
import dev.xmlpath.internal.token.WordMap;
import dev.xmlpath.internal.tree.PerVocabulary;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.util.IntsRef;

/**
 * Scores documents for {@link SingleWords} in the elements of some names.
 *
 * <p>It starts from the word that can score most. The length of an element that holds it bounds
 * what the others can add, and mostly shows that their positions need not be read.
 */
final class SingleWordsScores implements DocumentScores.Best {
  private static final int OCCURRENCES_BETWEEN_POLLS = 1 << 10;

  /** So many positions are quicker counted than searched, and so many words compared in pairs. */
  private static final int FEW = 8;

  private final SingleWords single;
  private final boolean flat;
  private final int names;
  private final CompetitiveDocs candidates;
  private final Workspace workspace;
  private final OpenDocument document;
  private final PerVocabulary<int[]> placesByType;
  private final Word[] words;

  /** The words of the current document, those with the highest bounds first. */
  private final Word[] present;

  private int presentCount;
  private int doc;
  private float best;

  /** One word in the current document. */
  private final class Word {
    final int number;
    int freq;
    float bound;

    /** How near it comes to the leading word. */
    int distance;

    private int readIn = -1;
    private int[] positions = IntsRef.EMPTY_INTS;

    Word(int number) {
      this.number = number;
    }

    int[] positions() throws IOException {
      if (readIn != doc) {
        readIn = doc;
        if (freq > positions.length) {
          workspace.charge((long) Integer.BYTES * (2L * freq - positions.length));
          positions = new int[2 * freq];
        }
        single.readPositions(number, positions);
      }
      return positions;
    }

    int countWithin(int from, int to) throws IOException {
      if (freq > FEW) {
        return firstAt(to) - firstAt(from);
      }
      int count = 0;
      for (int i = 0; i < freq; i++) {
        int position = positions()[i];
        count += position >= from && position < to ? 1 : 0;
      }
      return count;
    }

    int distanceTo(Word other) throws IOException {
      int[] own = positions();
      int[] others = other.positions();
      int least = Integer.MAX_VALUE;
      for (int i = 0, j = 0; i < freq && j < other.freq; ) {
        int gap = own[i] - others[j];
        least = Math.min(least, Math.abs(gap));
        i += gap < 0 ? 1 : 0;
        j += gap < 0 ? 0 : 1;
      }
      return least;
    }

    private int firstAt(int position) throws IOException {
      int found = Arrays.binarySearch(positions(), 0, freq, position);
      return found < 0 ? -found - 1 : found;
    }
  }

  /**
   * @param flat whether no searched element lies inside another
   */
  SingleWordsScores(
      Planner planner,
      SingleWords single,
      List<Population> populations,
      boolean flat,
      CompetitiveDocs candidates) {
    this.flat = flat;
    this.names = populations.size();
    this.single = single;
    this.candidates = candidates;
    workspace = planner.workspace();
    document = Objects.requireNonNull(planner.leaf()).document(-1);
    placesByType = new PerVocabulary<>(vocabulary -> Populations.places(populations, vocabulary));
    words = new Word[single.words.length];
    Arrays.setAll(words, Word::new);
    present = words.clone();
  }

  /** May also give NaN for a document that is not competitive. */
  @Override
  public float of(int doc) throws IOException {
    this.doc = doc;
    best = Float.NaN;
    listPresent();
    document.moveTo(doc);
    try {
      // An element with an earlier word has been scored already; one that needs all has the first.
      for (int lead = 0; lead < (single.needsAll ? 1 : presentCount) && mayLead(lead); lead++) {
        if (mayBeNear(lead)) {
          scoreHolders(lead);
        }
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return candidates.isCompetitive(best) ? best : Float.NaN;
  }

  private void listPresent() throws IOException {
    presentCount = 0;
    for (Word word : words) {
      word.freq = single.freq(word.number, doc);
      if (word.freq > 0) {
        word.bound = single.words[word.number].docBound;
        int at = presentCount++;
        for (; at > 0 && present[at - 1].bound < word.bound; at--) {
          present[at] = present[at - 1];
        }
        present[at] = word;
      }
    }
  }

  private boolean mayLead(int lead) {
    double sum = 0;
    for (int i = lead; i < presentCount; i++) {
      sum += present[i].bound;
    }
    return candidates.reaches(sum);
  }

  /**
   * Where a word cannot be competitive alone, whether others come near enough. An element that
   * holds two words is longer than their distance, and that is quicker found than a tree is opened.
   */
  private boolean mayBeNear(int lead) throws IOException {
    Word first = present[lead];
    if (candidates.reaches(first.bound) || names != 1 || presentCount > FEW) {
      return true;
    }
    first.distance = 0;
    for (int i = lead + 1; i < presentCount; i++) {
      present[i].distance = first.distanceTo(present[i]);
    }
    for (int farthest = lead + 1; farthest < presentCount; farthest++) {
      int distance = present[farthest].distance;
      long norm = single.norm(distance + 1);
      double sum = 0;
      for (int i = lead; i < presentCount; i++) {
        Word word = present[i];
        if (word.distance <= distance) {
          sum += Math.min(word.bound, single.score(0, word.number, word.freq, norm));
        }
      }
      if (candidates.reaches(sum)) {
        return true;
      }
    }
    return false;
  }

  /** Climbs from each occurrence until it meets an element that an earlier one has scored. */
  private void scoreHolders(int lead) throws IOException {
    TreeReader tree = document.tree();
    WordMap map = document.words();
    int[] places = placesByType.get(tree.vocabulary());
    int[] positions = present[lead].positions();
    int previous = 1;
    int done = 0;
    for (int i = 0; i < present[lead].freq; i++) {
      int text = positions[i] < done ? previous : map.nodeAt(positions[i]);
      for (int up = text == previous ? 0 : tree.parent(text);
          up >= previous;
          up = tree.parent(up)) {
        int place = places[tree.type(up)];
        if (place >= 0) {
          int end = map.endWord(up);
          score(lead, place, map.firstWord(up), end);
          if (flat) {
            done = end;
            break;
          }
        }
      }
      previous = text;
      if (i % OCCURRENCES_BETWEEN_POLLS == 0) {
        workspace.work(Math.min(present[lead].freq, OCCURRENCES_BETWEEN_POLLS));
      }
    }
  }

  private void score(int lead, int place, int from, int to) throws IOException {
    int own = from < to ? present[lead].countWithin(from, to) : 0;
    if (own == 0) {
      return;
    }
    long norm = single.norm(to - from);
    double sum = single.score(place, present[lead].number, own, norm);
    if (presentCount > 1) {
      for (int i = lead + 1; i < presentCount; i++) {
        Word other = present[i];
        sum += Math.min(other.bound, single.score(place, other.number, other.freq, norm));
      }
      if (!candidates.reaches(sum)) {
        return;
      }
      sum = 0;
      for (Word word : words) {
        int count = word.countWithin(from, to);
        if (count == 0 && single.needsAll) {
          return;
        }
        sum += count == 0 ? 0 : single.score(place, word.number, count, norm);
      }
    }
    best = best >= (float) sum ? best : (float) sum;
  }
}
