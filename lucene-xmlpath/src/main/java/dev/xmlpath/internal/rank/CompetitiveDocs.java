package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.text.NeededDocs;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/**
 * The documents that may match and whose score may reach a minimum: block-max MaxScore, as in
 * Lucene, but over bounds on nodes and not over the scores themselves.
 *
 * <p>Documents are taken a window at a time. A window is passed over if all its clauses' bounds
 * together are too low. Otherwise the rarest clause that a competitive document needs leads, or if
 * there is none, all those without which the others fall short. The rest are moved only to the
 * documents that can still make it. Where a clause reaches high enough only in its stars, nothing
 * else in the window is looked at.
 */
final class CompetitiveDocs extends DocIdSetIterator {
  /** Scores are sums, each rounded to a float; a bound on them allows this much for each clause. */
  private static final double ROUNDING = 0x1p-22;

  private static final Comparator<Clause> LEAST_WORTH_FIRST =
      Comparator.comparingDouble(
          clause -> clause.windowMax / Math.max(1.0, (double) clause.docs.cost()));

  /** The leaders, and then the others in the order of their checking. */
  private final Clause[] clauses;

  private final boolean needsClause;
  private final NeededDocs filter;
  private final boolean filterIsFree;
  private final long filterCost;
  private final float boost;
  private final double slack;
  private int leaders;
  private boolean filterLeads;
  private @Nullable Clause starred;
  private float minScore;
  private int windowEnd = -1;
  private int filtered = -1;
  private int doc = -1;

  /**
   * @param needsClause whether every match has one of the clauses' phrases
   * @param filter the documents that may match, for all that the clauses do not say
   * @param filterIsFree whether asking it costs less than asking any clause
   */
  CompetitiveDocs(
      List<Clause> clauses,
      boolean needsClause,
      NeededDocs filter,
      boolean filterIsFree,
      long filterCost,
      float boost) {
    this.clauses = clauses.toArray(Clause[]::new);
    this.needsClause = needsClause;
    this.filter = filter;
    this.filterIsFree = filterIsFree;
    this.filterCost = filterCost;
    this.boost = boost;
    slack = clauses.size() == 1 ? 1 : 1 + ROUNDING * (clauses.size() + 1);
    leaders = this.clauses.length;
  }

  void setMinScore(float score) {
    if (score > minScore) {
      minScore = score;
      windowEnd = -1;
    }
  }

  int advanceShallow(int target) throws IOException {
    int end = NO_MORE_DOCS;
    for (int i = 0; i < clauses.length; i++) {
      int its = clauses[i].advanceShallow(target);
      end = i < leaders ? Math.min(end, its) : end;
    }
    return end;
  }

  float maxScore(int upTo) throws IOException {
    double sum = 0;
    for (Clause clause : clauses) {
      sum += clause.maxScore(upTo);
    }
    return scaled(sum);
  }

  private float scaled(double sum) {
    return boost == 0 ? 0 : boost * (float) (sum * slack);
  }

  /** Whether bounds that add up to this much allow a competitive score. */
  boolean reaches(double sum) {
    return scaled(sum) >= minScore;
  }

  /** Takes a score without the boost. */
  boolean isCompetitive(float score) {
    return boost * score >= minScore;
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int nextDoc() throws IOException {
    return advance(doc + 1);
  }

  @Override
  public int advance(int target) throws IOException {
    doc = minScore == 0 && !needsClause ? filter(target) : search(target);
    return doc;
  }

  private int filter(int target) throws IOException {
    if (filtered < target) {
      filtered = filter.next(target);
    }
    return filtered;
  }

  private int search(int from) throws IOException {
    int target = from;
    while (target != NO_MORE_DOCS) {
      int next = filterLeads ? filter(target) : target;
      if (next == target && target > windowEnd) {
        next = openWindow(target);
      }
      if (next == target && starred != null) {
        next = starred.docs.nextStar(target);
        next = next <= windowEnd ? next : windowEnd + 1;
      }
      if (next == target) {
        target = lead(target);
        next = target > windowEnd ? afterWindow(target) : target;
        if (next == target && target != NO_MORE_DOCS && target <= windowEnd) {
          next = filterLeads ? filter(target) : target;
          next = next == target ? check(target) : next;
          next = next == target ? filter(target) : next;
          if (next == target) {
            return target;
          }
        }
      }
      target = next;
    }
    return target;
  }

  /** Where to go on, when the first clause has no document before this one. */
  private int afterWindow(int beyond) {
    return leaders == 1 && clauses[0].needed ? beyond : windowEnd + 1;
  }

  /** Returns the first document that is in a window worth searching, which is then open. */
  private int openWindow(int from) throws IOException {
    if (minScore == 0) {
      windowEnd = NO_MORE_DOCS;
      arrange(0);
      return from;
    }
    for (int target = from; ; ) {
      int end = advanceShallow(target);
      double sum = 0;
      for (Clause clause : clauses) {
        clause.windowMax = clause.maxScore(end);
        sum += clause.windowMax;
      }
      if (reaches(sum)) {
        windowEnd = end;
        arrange(sum);
        return target;
      }
      int far = NO_MORE_DOCS;
      for (int i = 0; i < leaders && end != NO_MORE_DOCS; i++) {
        far = Math.min(far, clauses[i].docs.farEnd());
      }
      end = far > end && maxScore(far) < minScore ? far : end;
      if (end == NO_MORE_DOCS) {
        return end;
      }
      target = end + 1;
    }
  }

  /** Chooses the window's leaders, and orders the others. */
  private void arrange(double sum) throws IOException {
    Arrays.sort(clauses, LEAST_WORTH_FIRST);
    int rarest = -1;
    for (int i = 0; i < clauses.length; i++) {
      Clause clause = clauses[i];
      // The slack also covers what the subtraction loses.
      clause.required =
          clause.needed
              || (Double.isFinite(sum) && !reaches(Math.max(0, sum * slack - clause.windowMax)));
      if (clause.required && (rarest < 0 || clause.docs.cost() < clauses[rarest].docs.cost())) {
        rarest = i;
      }
    }
    starred = null;
    if (rarest >= 0) {
      Clause leader = clauses[rarest];
      if (minScore > 0 && Double.isFinite(sum)) {
        double others = Math.max(0, sum * slack - leader.windowMax);
        starred = reaches(others + leader.restMax(windowEnd)) ? null : leader;
      }
      System.arraycopy(clauses, rarest + 1, clauses, rarest, clauses.length - rarest - 1);
      clauses[clauses.length - 1] = leader;
      leaders = 1;
    } else {
      leaders = clauses.length;
      for (double low = 0; leaders > 0; leaders--) {
        low += clauses[clauses.length - leaders].windowMax;
        if (reaches(low)) {
          break;
        }
      }
    }
    Collections.reverse(Arrays.asList(clauses));
    long cost = 0;
    double rest = 0;
    for (int i = clauses.length - 1; i >= 0; i--) {
      rest += clauses[i].windowMax;
      clauses[i].maxFromHere = rest;
      cost += i < leaders ? clauses[i].docs.cost() : 0;
    }
    filterLeads = filterIsFree || filterCost < cost;
  }

  private int lead(int target) throws IOException {
    int first = NO_MORE_DOCS;
    for (int i = 0; i < leaders; i++) {
      PhraseDocs docs = clauses[i].docs;
      first = Math.min(first, docs.doc < target ? docs.advance(target) : docs.doc);
    }
    return first;
  }

  /**
   * Returns the candidate if it may be competitive, and then no clause is behind it. Otherwise
   * returns where to go on.
   */
  private int check(int candidate) throws IOException {
    boolean bounded = minScore > 0;
    double sum = 0;
    for (int i = 0; i < clauses.length; i++) {
      Clause clause = clauses[i];
      if (bounded && i >= leaders && !reaches(sum + clause.maxFromHere)) {
        return candidate + 1;
      }
      int at = clause.docs.doc < candidate ? clause.docs.advance(candidate) : clause.docs.doc;
      if (at == candidate) {
        clause.docBound = bounded ? clause.bound() : Float.POSITIVE_INFINITY;
        sum += clause.docBound;
      } else if (clause.required) {
        return clause.needed || at <= windowEnd ? at : windowEnd + 1;
      }
    }
    return reaches(sum) ? candidate : candidate + 1;
  }

  @Override
  public long cost() {
    long any = 0;
    long least = filterCost;
    for (Clause clause : clauses) {
      any += clause.docs.cost();
      least = clause.needed ? Math.min(least, clause.docs.cost()) : least;
    }
    return needsClause ? Math.min(least, any) : least;
  }
}
