package dev.xmlpath.internal.match;

import dev.xmlpath.xpath.XPathException;
import java.util.List;
import org.apache.lucene.util.IntsRef;

/** The words of the node being searched, as a range of some longer text. For one thread. */
public abstract class WordRange {

  /** For one node. Matching is NP-hard in general, so some limit must exist. */
  private static final int MAX_STEPS = 1 << 25;

  private static final int POLL_MASK = (1 << 10) - 1;

  private final Runnable poll;
  private int ticks;
  private int steps;

  // The node's positions.
  int start;
  int end;

  // The positions at which an excluded word counts; a window narrows them.
  int vetoFrom;
  int vetoTo;

  /** Whether these are the words of an aside in the node, and so at none of its ends. */
  boolean aside;

  /** Takes what to run now and then, which throws when time is up. */
  protected WordRange(Runnable poll) {
    this.poll = poll;
  }

  /** Where a phrase occurs in the whole text, in and outside the node. */
  public abstract Spans spans(int phrase);

  /**
   * None if the selected node has no aside with words. Otherwise its running text and then each
   * aside, as the start and end of each of their stretches.
   */
  protected List<IntsRef> strands() {
    return List.of();
  }

  /** Moves to the node with these positions. */
  public final void select(int from, int to) {
    start = from;
    end = Math.max(from, to);
    vetoFrom = start;
    vetoTo = end;
    steps = 0;
    tick();
  }

  public final int start() {
    return start;
  }

  public final int end() {
    return end;
  }

  /** Whether the selection holds in the selected node. */
  public final boolean matches(Matcher matcher) {
    return matcher.holds(this, start, end) != Outcome.NO;
  }

  /** Counts a little work. */
  public final void tick() {
    if ((++ticks & POLL_MASK) == 0) {
      poll.run();
    }
  }

  final void resetSteps() {
    steps = 0;
  }

  /** Counts the trial of one combination. */
  final void step() {
    tick();
    if (++steps > MAX_STEPS) {
      throw tooComplex();
    }
  }

  static XPathException tooComplex() {
    return new XPathException(
        "the positional filters of 'contains text' leave too many combinations of words to try;"
            + " search smaller nodes, use fewer words, or add a window");
  }
}
