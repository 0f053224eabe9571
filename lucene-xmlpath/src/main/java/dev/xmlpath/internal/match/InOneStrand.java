package dev.xmlpath.internal.match;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.apache.lucene.util.IntsRef;

/**
 * A positional filter or {@code not in} where there may be asides. It holds in a node's running
 * text, in which the asides take no room, or in one of them.
 */
public record InOneStrand(Matcher operand) implements Matcher {

  /** Puts one around each outermost matcher that compares positions. */
  public static Matcher throughout(Matcher matcher) {
    if (matcher instanceof Filter || matcher instanceof NotIn) {
      return new InOneStrand(matcher);
    } else if (matcher instanceof PhraseMatcher || matcher instanceof Times) {
      return matcher;
    }
    List<Matcher> operands = matcher.operands().stream().map(InOneStrand::throughout).toList();
    return matcher instanceof Absent
        ? new Absent(operands.get(0))
        : matcher instanceof AndMatcher ? new AndMatcher(operands) : new OrMatcher(operands);
  }

  @Override
  public List<Matcher> operands() {
    return List.of(operand);
  }

  @Override
  public Outcome holds(WordRange scope, int from, int to) {
    if (operand.earliestEnd(scope, from) > to) {
      return Outcome.NO;
    }
    List<IntsRef> strands = scope.strands();
    Outcome best = strands.isEmpty() ? operand.holds(scope, from, to) : Outcome.NO;
    for (int i = 0; i < strands.size() && best != Outcome.FOUND; i++) {
      Strand strand = new Strand(scope, strands.get(i), i > 0);
      Outcome outcome = operand.holds(strand, 0, strand.end);
      // That an aside lacks a word says nothing about the node.
      best = i == 0 || outcome == Outcome.FOUND ? outcome : best;
    }
    return best;
  }

  @Override
  public boolean search(WordRange scope, Bounds bounds, Predicate<Match> accept) {
    throw new IllegalStateException("only filters search, and none is around this");
  }

  private record Occurrence(PhraseMatcher leaf, int start, int end) {}

  @Override
  public void credit(WordRange scope, int from, int to, Credit credit) {
    List<IntsRef> strands = scope.strands();
    if (strands.isEmpty()) {
      operand.credit(scope, from, to, credit);
      return;
    }
    List<Occurrence> found = new ArrayList<>();
    for (int i = 0; i < strands.size(); i++) {
      Strand strand = new Strand(scope, strands.get(i), i > 0);
      if (operand.holds(strand, 0, strand.end) == Outcome.FOUND) {
        operand.credit(
            strand, 0, strand.end, new Gathering(strand, credit.wantsStretches(), found));
      }
    }
    // Frequencies add up only while the leaf stays the same.
    found.sort(Comparator.comparingInt(each -> each.leaf.order()));
    found.forEach(each -> credit.add(each.leaf, each.start, each.end));
  }

  private record Gathering(Strand strand, boolean wantsStretches, List<Occurrence> found)
      implements Credit {
    @Override
    public void add(PhraseMatcher leaf, int from, int to) {
      Spans spans = strand.spans(leaf.phrase());
      for (int i = spans.seek(from); i < spans.size() && spans.start(i) < to; i++) {
        if (spans.end(i) <= to) {
          found.add(
              new Occurrence(
                  leaf, strand.original(spans.start(i)), strand.original(spans.end(i) - 1) + 1));
        }
      }
    }
  }
}
