package dev.xmlpath.oracle;

import static dev.xmlpath.oracle.RandomDocuments.pick;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XdmNode;
import org.junit.jupiter.api.Test;

/**
 * The index never changes the answer. A failure is shrunk and names its seed; {@code
 * -Dxmlpath.seed} repeats it, and {@code -Dxmlpath.rounds} makes the search longer.
 */
class RandomXPathTest {
  private static final int ROUNDS = Integer.getInteger("xmlpath.rounds", 20);
  private static final int QUERIES = 60;

  @Test
  void allOfXPath() throws Exception {
    run(ROUNDS, RandomQueries::query);
  }

  /** Where names recur, a segment's first node need not lie below the last of the one before. */
  @Test
  void segmentsOfRecursiveNames() throws Exception {
    run(
        ROUNDS / 2 + 1,
        (random, document) -> random.nextInt(QUERIES) < 2 ? "//a/b//b/c" : twig(random, 2));
  }

  /** Searches in the stored text, distinct values, hops, joins to the side, and first and last. */
  @Test
  void whatIsDoneASetAtATime() throws Exception {
    run(ROUNDS / 2, RandomRewrites::documents, RandomRewrites::query);
  }

  /** Names, slashes and value tests only: what the planner answers by joins alone. */
  private static String twig(Random random, int depth) {
    StringBuilder path = new StringBuilder(depth < 2 ? "." : "");
    for (int steps = 1 + random.nextInt(2 * depth + 2); steps > 0; steps--) {
      path.append(random.nextInt(path.isEmpty() ? 4 : 12) < 3 ? "//" : "/");
      path.append(pick(random, List.of("a", "a", "a", "a", "b", "b", "b", "c", "*")));
      if (depth > 0 && random.nextInt(6) == 0) {
        String inner = twig(random, depth - 1);
        List<String> tests =
            List.of(
                inner,
                inner,
                "not(" + inner + ")",
                inner + " = 1",
                inner + "/@x = 'x'",
                inner + " or .//rare",
                inner + "/@x > 2",
                "@x");
        path.append('[').append(pick(random, tests)).append(']');
      }
    }
    return path.toString();
  }

  private static void run(int rounds, BiFunction<Random, XdmNode, String> queries)
      throws IOException, SaxonApiException {
    run(rounds, RandomXPathTest::documents, queries);
  }

  private static void run(
      int rounds,
      Function<Random, List<Markup>> corpus,
      BiFunction<Random, XdmNode, String> queries)
      throws IOException, SaxonApiException {
    Oracle oracle = new Oracle();
    long first = Long.getLong("xmlpath.seed", System.nanoTime());
    int compared = 0;
    int matching = 0;
    for (long seed = first; seed < first + rounds; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      long indexSeed = random.nextLong();
      List<Markup> documents = corpus.apply(random);
      try (Duel duel =
          new Duel(oracle, indexSeed, documents.stream().map(Markup::toString).toList())) {
        for (int i = 0; i < QUERIES; i++) {
          String query = queries.apply(random, pick(random, duel.documents()));
          Optional<Throwable> difference = duel.difference(query);
          if (difference.isPresent()) {
            throw new Shrinker(oracle, indexSeed, documents, query, difference.get())
                .report("-Dxmlpath.seed=" + seed);
          }
        }
        compared += duel.queries();
        matching += duel.matching();
      }
    }
    String summary =
        "seed " + first + ": " + compared + " queries compared, " + matching + " matched";
    System.out.println(summary);
    assertTrue(compared > rounds * QUERIES * 0.7 && matching > compared / 10, summary);
  }

  private static List<Markup> documents(Random random) {
    int largest = pick(random, List.of(8, 30, 30, 100, 400, 4000));
    int count = 1 + random.nextInt(largest > 100 ? 2 : 8);
    return Stream.generate(() -> RandomDocuments.document(random, 1 + random.nextInt(largest)))
        .limit(count)
        .toList();
  }
}
