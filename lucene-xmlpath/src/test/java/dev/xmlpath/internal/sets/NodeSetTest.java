package dev.xmlpath.internal.sets;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import org.apache.lucene.tests.util.LuceneTestCase;

/** The branch-free kernels against plain sets. */
public class NodeSetTest extends LuceneTestCase {

  private static List<Integer> randomNodes(int range) {
    return random().ints(random().nextInt(1 << random().nextInt(9)), 0, range).boxed().toList();
  }

  private static NodeSet of(Collection<Integer> nodes) {
    NodeSet set = new NodeSet();
    nodes.forEach(set::add);
    return set;
  }

  private static void assertHolds(Collection<Integer> expected, NodeSet set) {
    assertEquals(List.copyOf(expected), Arrays.stream(set.array(), 0, set.size()).boxed().toList());
  }

  public void testAgainstTreeSet() {
    Marks marks = new Marks();
    for (int round = 0; round < 3000; round++) {
      int range = 2 << random().nextInt(22);
      List<Integer> unsorted = randomNodes(range);
      TreeSet<Integer> first = new TreeSet<>(unsorted);
      TreeSet<Integer> second = new TreeSet<>(randomNodes(range));

      NodeSet sorted = of(unsorted);
      sorted.add(-1);
      marks.sortDistinct(sorted);
      assertHolds(first, sorted);

      int sought = random().nextInt(range);
      int below = first.headSet(sought).size();
      assertEquals(below, sorted.seek(random().nextInt(below + 1), sought));

      NodeSet both = of(first);
      both.retainAll(of(second));
      assertHolds(first.stream().filter(second::contains).toList(), both);

      NodeSet marked = of(first);
      marks.keepWhere(marked, marked, of(second), range);
      assertHolds(first.stream().filter(second::contains).toList(), marked);

      sorted.removeSubset(both);
      assertHolds(first.stream().filter(node -> !second.contains(node)).toList(), sorted);

      NodeSet either = of(first);
      either.addAll(of(second));
      first.addAll(second);
      assertHolds(first, either);
    }
  }
}
