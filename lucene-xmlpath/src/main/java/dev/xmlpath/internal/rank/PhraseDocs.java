package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.text.NeededDocs;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.IOSupplier;

/**
 * The documents in which a phrase may occur, with upper bounds on its score in any searched node.
 * The protocol is that of Lucene's {@code Scorer}: targets never go back.
 */
abstract class PhraseDocs {
  /** Where the cursor is. */
  int doc = -1;

  /** Moves to the first document from a later target on. */
  abstract int advance(int target) throws IOException;

  abstract long cost();

  /** Prepares {@link #maxScore} from a target on, and returns how far a tight bound reaches. */
  int advanceShallow(int target) throws IOException {
    return DocIdSetIterator.NO_MORE_DOCS;
  }

  /** How far a looser bound reaches, which is worth a try where the tight one is too low. */
  int farEnd() throws IOException {
    return DocIdSetIterator.NO_MORE_DOCS;
  }

  /** A bound for the documents from the last shallow target up to this one. */
  abstract float maxScore(int upTo) throws IOException;

  /** As {@link #maxScore}, for all documents but a few, the stars. */
  float restMax(int upTo) throws IOException {
    return maxScore(upTo);
  }

  /** The first star from a target on, among the documents that {@link #restMax} was asked for. */
  int nextStar(int target) throws IOException {
    return DocIdSetIterator.NO_MORE_DOCS;
  }

  /** A bound for the current document. */
  float bound() throws IOException {
    return maxScore(doc);
  }

  /** Documents with one bound for all. */
  static final class Level extends PhraseDocs {
    private final NeededDocs docs;
    private final long cost;
    private final IOSupplier<Float> source;
    private float bound = -1;

    Level(NeededDocs docs, long cost, IOSupplier<Float> source) {
      this.docs = docs;
      this.cost = cost;
      this.source = source;
    }

    @Override
    int advance(int target) throws IOException {
      doc = docs.next(target);
      return doc;
    }

    @Override
    long cost() {
      return cost;
    }

    @Override
    float maxScore(int upTo) throws IOException {
      if (bound < 0) {
        bound = source.get();
      }
      return bound;
    }
  }

  /** A phrase that needs all of several words. It occurs in no node more often than any of them. */
  static final class AllWords extends PhraseDocs {
    /** The rarest first. */
    private final PhraseDocs[] words;

    AllWords(List<PhraseDocs> words) {
      this.words = words.toArray(PhraseDocs[]::new);
      Arrays.sort(this.words, Comparator.comparingLong(PhraseDocs::cost));
    }

    @Override
    int advance(int target) throws IOException {
      int next = target;
      for (int i = 0; i < words.length && next != DocIdSetIterator.NO_MORE_DOCS; ) {
        int found = words[i].doc < next ? words[i].advance(next) : words[i].doc;
        i = found == next || i == 0 ? i + 1 : 0;
        next = found;
      }
      doc = next;
      return doc;
    }

    @Override
    long cost() {
      return words[0].cost();
    }

    @Override
    int advanceShallow(int target) throws IOException {
      for (int i = words.length - 1; i > 0; i--) {
        words[i].advanceShallow(target);
      }
      return words[0].advanceShallow(target);
    }

    @Override
    int farEnd() throws IOException {
      return words[0].farEnd();
    }

    @Override
    float maxScore(int upTo) throws IOException {
      float least = Float.POSITIVE_INFINITY;
      for (PhraseDocs word : words) {
        least = Math.min(least, word.maxScore(upTo));
      }
      return least;
    }

    @Override
    float bound() throws IOException {
      float least = Float.POSITIVE_INFINITY;
      for (PhraseDocs word : words) {
        least = Math.min(least, word.bound());
      }
      return least;
    }
  }
}
