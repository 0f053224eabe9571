package dev.xmlpath.internal.label;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.junit.jupiter.api.Test;

class StepsTest {

  /** Lists all steps up to a length in order, straight from the definition. */
  private static List<String> inOrder(String root, int maxBits) {
    List<String> steps = new ArrayList<>();
    if (root.length() <= maxBits) {
      steps.addAll(inOrder(root + '0', maxBits));
      steps.add(root);
      steps.addAll(inOrder(root + '1', maxBits));
    }
    return steps;
  }

  private static BytesRef bytes(String step) {
    BytesRefBuilder out = new BytesRefBuilder();
    StepBytes.append(step, out);
    return out.toBytesRef();
  }

  @Test
  void thePapersExamplesHold() {
    assertEquals("10", Steps.between(null, "1"));
    assertEquals("110", Steps.between("1", "11"));
    assertEquals("11111", Steps.between("1111", null));
    assertEquals("1", Steps.between("10", "11"));
  }

  @Test
  void regularStepsAreUnaryAndThenGrouped() {
    assertEquals(
        List.of(
            "11111111", "1111111110", "111111111", "111111111100", "111111111101", "1111111111"),
        IntStream.rangeClosed(8, 13).mapToObj(Steps::regular).toList());
  }

  @Test
  void orderRankAndBytesFollowTheDefinition() {
    List<String> steps = inOrder("1", 16);
    int rank = 0;
    String previous = null;
    for (String step : steps) {
      while (Steps.compare(Steps.regular(rank + 1), step) <= 0) {
        rank++;
      }
      assertEquals(rank, Steps.rank(step), step);
      BytesRef bytes = bytes(step);
      assertEquals(bytes.length, StepBytes.end(bytes.bytes, 0, bytes.length));
      assertEquals(step, StepBytes.read(bytes.bytes, 0, bytes.length));
      if (previous != null) {
        assertTrue(Steps.compare(previous, step) < 0 && Steps.compare(step, previous) > 0, step);
        assertTrue(bytes(previous).compareTo(bytes) < 0, step);
      }
      previous = step;
    }
  }

  @Test
  void aNewStepIsTheShortestBetweenItsNeighbours() {
    List<String> steps = inOrder("1", 8);
    // The longest steps stand at the even places; they only serve as answers.
    for (int left = 1; left < steps.size(); left += 2) {
      for (int right = left + 2; right < steps.size(); right += 2) {
        assertEquals(
            steps.subList(left + 1, right).stream().min(Comparator.comparing(String::length)).get(),
            Steps.between(steps.get(left), steps.get(right)));
      }
    }
  }

  @Test
  void appendsAndPrependsGrowLogarithmically() {
    checkGrowth("1", step -> Steps.between(step, null), 1, 10);
    checkGrowth("1", step -> Steps.between(null, step), -1, 10);
  }

  @Test
  void insertsNextToOneNodeGrowLogarithmicallyInTheEnd() {
    checkGrowth("1", step -> Steps.between(step, "11"), 1, 45);
    checkGrowth("11", step -> Steps.between("1", step), -1, 45);
  }

  private static void checkGrowth(String first, UnaryOperator<String> next, int order, int slack) {
    String step = first;
    for (int n = 2; n <= 100_000; n++) {
      String added = next.apply(step);
      assertEquals(order, Steps.compare(added, step), added);
      assertTrue(added.length() <= 2 * Math.log(n) / Math.log(2) + slack, added);
      step = added;
    }
  }

  @Test
  void stepsGoOnPastTheLastRegularOne() {
    String last = Steps.regular(Steps.MAX_RANK);
    String next = Steps.between(last, null);
    assertEquals(Steps.MAX_RANK, Steps.rank(last));
    assertTrue(bytes(Steps.regular(Steps.MAX_RANK - 1)).compareTo(bytes(last)) < 0);
    assertTrue(bytes(last).compareTo(bytes(next)) < 0);
    assertEquals(last, StepBytes.read(bytes(last).bytes, 0, bytes(last).length));
  }
}
