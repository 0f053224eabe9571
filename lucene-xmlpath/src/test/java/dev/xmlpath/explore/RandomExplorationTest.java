package dev.xmlpath.explore;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.oracle.Oracle;
import dev.xmlpath.oracle.RandomDocuments;
import dev.xmlpath.oracle.RandomIndex;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XPathCompiler;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmNodeKind;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermQuery;
import org.junit.jupiter.api.Test;

/** Everything that the explorer says equals a naive computation from the XML. */
class RandomExplorationTest {
  private static final List<String> PATHS =
      List.of(
          "/*",
          "//*",
          "//*:a",
          "//*:b[1]",
          "/*/*/*",
          "//*:c/parent::* | //@*",
          "//@x",
          "//*[@x]/*");
  private static final List<String> FACETS =
      List.of(
          "@x",
          "*",
          "name()",
          "ancestor::*/@y",
          "/*/@*",
          "count(*) > 1",
          "following-sibling::*[1]/@x");

  private record Row(int doc, String path, String word, long count) {}

  /** The documents in scope by docID, and their explorer. */
  private final TreeMap<Integer, NaiveCube> cubes = new TreeMap<>();

  private Random random;
  private XmlExplorer explorer;
  private boolean backwards;

  @Test
  void equalsANaiveComputation() throws Exception {
    Oracle oracle = new Oracle();
    long first = Long.getLong("xmlpath.seed", System.nanoTime());
    for (long seed = first; seed < first + Integer.getInteger("xmlpath.rounds", 25); seed++) {
      random = new Random(seed * 0x9E3779B97F4A7C15L);
      try {
        round(oracle);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("-Dxmlpath.seed=" + seed, e);
      }
    }
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private void round(Oracle oracle) throws IOException, SaxonApiException {
    int largest = pick(List.of(5, 20, 60, 400));
    List<String> texts =
        Stream.generate(
                () -> RandomDocuments.document(random, 1 + random.nextInt(largest)).toString())
            .limit(2 + random.nextInt(7))
            .toList();
    XmlOptions options =
        XmlOptions.defaults()
            .withAnalyzer(pick(List.of("standard", "english")))
            .withInline(pick(List.of(List.of(), List.of("b"), List.of("a", "b", "d"))))
            .withSkipped(pick(List.of(List.of(), List.of("d"), List.of("c"))));
    try (RandomIndex index = new RandomIndex(random.nextLong(), texts, options)) {
      IndexSearcher searcher = index.newSearcher();
      explorer = new XmlExplorer(searcher, RandomIndex.FIELD);
      int left = random.nextBoolean() ? random.nextInt(texts.size()) : -1;
      if (left >= 0) {
        explorer =
            explorer.withFilter(
                new BooleanQuery.Builder()
                    .add(new MatchAllDocsQuery(), Occur.MUST)
                    .add(new TermQuery(new Term(RandomIndex.ID, "" + left)), Occur.MUST_NOT)
                    .build());
      }
      backwards = random.nextBoolean();
      if (backwards) {
        explorer = explorer.withSort(new Sort(new SortField(null, SortField.Type.DOC, true)));
      }
      cubes.clear();
      for (int doc = 0; doc < index.sources().size(); doc++) {
        int source = index.sources().get(doc);
        if (source >= 0 && source != left) {
          cubes.put(doc, new NaiveCube(oracle.parse(texts.get(source)), options));
        }
      }
      checkSummary();
      checkSlices(options);
      checkFacets();
      checkClusters();
      int example = cubes.firstKey();
      checkShapeQuery(searcher, example, texts.get(index.sources().get(example)));
    }
  }

  private void checkSummary() throws IOException {
    Map<String, PathStats> expected = new HashMap<>();
    for (NaiveCube cube : cubes.values()) {
      cube.nodes.stream()
          .collect(groupingBy(NaiveCube::path))
          .forEach(
              (path, nodes) ->
                  expected.merge(path, stats(path, nodes), RandomExplorationTest::add));
    }
    Set<String> seen = new HashSet<>(Set.of(""));
    for (PathStats stats : explorer.paths()) {
      assertEquals(expected.remove(stats.path()), stats);
      String parent = stats.path().substring(0, stats.path().lastIndexOf("/" + stats.name()));
      assertFalse(seen.add(parent), "parents come first");
      seen.add(stats.path());
    }
    assertEquals(Map.of(), expected);
  }

  private static PathStats stats(String path, List<XdmNode> nodes) {
    XdmNode node = nodes.get(0);
    String name = path.substring(NaiveCube.path(node.getParent()).length() + 1);
    int depth =
        (int) Stream.iterate(node, at -> at.getParent() != null, XdmNode::getParent).count();
    long repeats =
        nodes.stream().collect(groupingBy(XdmNode::getParent, counting())).values().stream()
            .reduce(0L, Math::max);
    return new PathStats(path, name, depth, nodes.size(), 1, (int) repeats);
  }

  private static PathStats add(PathStats a, PathStats b) {
    return new PathStats(
        a.path(),
        a.name(),
        a.depth(),
        a.nodes() + b.nodes(),
        a.docs() + b.docs(),
        Math.max(a.maxRepeats(), b.maxRepeats()));
  }

  private void checkSlices(XmlOptions options) throws IOException, SaxonApiException {
    Predicate<XdmNode> elements = node -> node.getNodeKind() == XdmNodeKind.ELEMENT;
    checkSlice(WordSlice.ALL, elements, word -> true);
    for (String path : PATHS) {
      Set<XdmItem> selected = new HashSet<>();
      for (NaiveCube cube : cubes.values()) {
        selected.addAll(evaluate(path, cube.nodes.get(0)));
      }
      WordSlice slice = WordSlice.ALL.withPath(query(path));
      checkSlice(slice, selected::contains, word -> true);
      String word = pick(List.of("x", "X", "y", "1", "2", "12", "2.5", "absent"));
      Predicate<String> same = options.wordAnalyzer().normalize("", word).utf8ToString()::equals;
      checkSlice(slice.withWord(word), selected::contains, same);
      checkSlice(WordSlice.ALL.withWord(word), elements, same);
    }
  }

  private void checkSlice(WordSlice slice, Predicate<XdmNode> holders, Predicate<String> words)
      throws IOException {
    List<Row> expected = new ArrayList<>();
    cubes.forEach(
        (doc, cube) ->
            cube.words.stream()
                .filter(each -> holders.test(each.holder()) && words.test(each.word()))
                .collect(
                    groupingBy(
                        each -> List.of(NaiveCube.path(each.holder()), each.word()), counting()))
                .forEach(
                    (key, count) -> expected.add(new Row(doc, key.get(0), key.get(1), count))));
    expected.sort(
        Comparator.<Row>comparingInt(row -> backwards ? -row.doc : row.doc)
            .thenComparing(Row::path)
            .thenComparing(Row::word));
    List<Row> found = new ArrayList<>();
    for (WordCursor rows = explorer.words(slice); rows.next(); ) {
      found.add(new Row(rows.doc(), rows.path(), rows.word(), rows.count()));
    }
    assertEquals(expected, found, slice.path + " " + slice.word);
  }

  private void checkFacets() throws IOException, SaxonApiException {
    String path = pick(PATHS);
    String facet = pick(FACETS);
    List<String> paths = new ArrayList<>();
    List<String> values = new ArrayList<>();
    for (NaiveCube cube : cubes.values()) {
      for (XdmItem hit : evaluate(path, cube.nodes.get(0))) {
        paths.add(NaiveCube.path((XdmNode) hit));
        evaluate(facet, (XdmNode) hit).stream()
            .map(XdmItem::getStringValue)
            .distinct()
            .forEach(values::add);
      }
    }
    assertEquals(top(paths, paths.size()), explorer.hitsByPath(query(path)), path);
    assertEquals(
        top(values, 7), explorer.topValues(query(path), query(facet), 7), path + " by " + facet);
  }

  private static List<Facet> top(List<String> values, int limit) {
    return values.stream()
        .collect(groupingBy(value -> value, TreeMap::new, counting()))
        .entrySet()
        .stream()
        .map(count -> new Facet(count.getKey(), count.getValue()))
        .sorted(Comparator.comparingLong(facet -> -facet.hits()))
        .limit(limit)
        .toList();
  }

  private Set<String> shape(int doc) {
    return cubes.get(doc).nodes.stream().map(NaiveCube::path).collect(toSet());
  }

  private void checkClusters() throws IOException {
    List<Integer> members = new ArrayList<>();
    for (Cluster cluster : explorer.clusters(pick(List.of(0.01, 0.1, 0.3, 1.0)))) {
      members.addAll(cluster.docs());
      Map<String, Long> counts =
          cluster.docs().stream()
              .flatMap(doc -> shape(doc).stream())
              .collect(groupingBy(path -> path, counting()));
      counts.values().removeIf(count -> 2 * count <= cluster.docs().size());
      assertEquals(counts.keySet(), Set.copyOf(cluster.centre()));
    }
    assertEquals(List.copyOf(cubes.keySet()), members.stream().sorted().toList());
  }

  private void checkShapeQuery(IndexSearcher searcher, int example, String xml) throws IOException {
    Map<Integer, Float> scores = new HashMap<>();
    for (ScoreDoc hit :
        searcher.search(XmlExplorer.shapedLike(RandomIndex.FIELD, XmlTree.parse(xml)), 100)
            .scoreDocs) {
      scores.put(hit.doc, hit.score);
    }
    for (int doc : cubes.keySet()) {
      Set<String> all = new HashSet<>(shape(doc));
      double common = weight(all.stream().filter(shape(example)::contains));
      all.addAll(shape(example));
      assertEquals(common / weight(all.stream()), scores.getOrDefault(doc, 0f), 1e-6);
    }
  }

  private static double weight(Stream<String> paths) {
    return paths
        .mapToDouble(path -> Math.pow(0.5, path.replaceAll("\\{[^}]*}|[^/]", "").length()))
        .sum();
  }

  private static List<XdmItem> evaluate(String xpath, XdmNode context) throws SaxonApiException {
    XPathCompiler compiler = context.getProcessor().newXPathCompiler();
    return List.copyOf(compiler.evaluate(xpath, context).stream().toList());
  }

  private static XmlPathQuery query(String xpath) {
    return XmlPathQuery.parse(RandomIndex.FIELD, xpath);
  }
}
