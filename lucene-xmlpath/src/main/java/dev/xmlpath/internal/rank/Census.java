package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.index.OpenDocument;
import dev.xmlpath.internal.index.Pairs;
import dev.xmlpath.internal.index.PathSummary;
import dev.xmlpath.internal.index.XmlDocuments;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.match.Spans;
import dev.xmlpath.internal.storage.Tally;
import dev.xmlpath.internal.storage.WordImpacts;
import dev.xmlpath.internal.text.NeededDocs;
import dev.xmlpath.internal.text.PatternPostings;
import dev.xmlpath.internal.text.TextProgram;
import dev.xmlpath.internal.text.ValueWords;
import dev.xmlpath.internal.text.WordPattern;
import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.token.WordMap;
import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.internal.tree.PerVocabulary;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Counts nodes and words in one leaf, for one query.
 *
 * <p>Our postings format has stored the counts of names and of frequent words, deleted documents
 * included. The others are taken from the live documents, or from an even sample of them where they
 * are many, so that no more documents are opened as the index grows.
 */
final class Census {
  /** Up to this many documents are all counted. */
  private static final int MOST_COUNTED = 2048;

  /** Of more, about this many give a word's count to a few percent. Lengths vary more. */
  private static final int WORD_SAMPLE = 512;

  private static final int BATCH = 1024;
  private static final int OCCURRENCES_BETWEEN_POLLS = 1 << 12;

  private record Key(WordPattern pattern, boolean inAttributes) {}

  private interface Counter {
    void count(OpenDocument document) throws IOException;
  }

  private final XmlLeaf leaf;
  private final Runnable poll;
  private final Map<Key, Holders> known = new HashMap<>();

  Census(XmlLeaf leaf, Runnable poll) {
    this.leaf = leaf;
    this.poll = poll;
  }

  /** The size of a population and its total length. The program only says how to count words. */
  Tally lengths(TextProgram program, Population population) throws IOException {
    WordImpacts stored = population.isOfAttributes() ? null : leaf.wordImpacts();
    if (stored != null && !mindsDeletions(leaf.docCount())) {
      return stored.lengths(population.name());
    }
    Map<Population, Tally> kept = KeptCounts.of(leaf).lengths;
    Tally lengths = kept.get(population);
    if (lengths == null) {
      lengths = countLengths(program, population.name());
      kept.put(population, lengths);
    }
    return lengths;
  }

  /** Among a few documents one that is deleted weighs much, and counting them costs little. */
  private boolean mindsDeletions(long docs) {
    return docs < WordImpacts.LEAST_DOCS && leaf.reader().hasDeletions();
  }

  private Tally countLengths(TextProgram program, @Nullable Name name) throws IOException {
    long[] sums = new long[2];
    if (name == null) {
      Counter whole = document -> add(sums, document.words().positions());
      double scale = visit(new XmlDocuments(leaf)::nextDoc, leaf.docCount(), MOST_COUNTED, whole);
      return new Tally(sums[0], sums[1]).times(scale);
    }
    Pairs pairs = leaf.pairs(XmlTerms.segment(List.of(name)));
    ValueWords values = new ValueWords(program, poll);
    int[] nodes = new int[BATCH];
    int[] sizes = new int[BATCH];
    Counter named =
        document -> {
          for (int from = 0, count = pairs.moveTo(document.doc()); from < count; from += BATCH) {
            int to = Math.min(count, from + BATCH);
            pairs.columns().readNodes(from, to, nodes, 0);
            pairs.columns().readSizes(from, to, sizes, 0);
            for (int i = 0; i < to - from; i++) {
              if (name.attribute()) {
                values.select(document.tree(), nodes[i]);
                add(sums, values.end());
              } else {
                WordMap map = document.words();
                add(sums, map.endWordBefore(nodes[i] + sizes[i] + 1) - map.firstWord(nodes[i]));
              }
            }
            poll.run();
          }
        };
    double scale = visit(pairs::nextDoc, pairs.docFreq(), MOST_COUNTED, named);
    return new Tally(sums[0], sums[1]).times(scale);
  }

  private static void add(long[] sums, int words) {
    sums[0]++;
    sums[1] += Math.max(0, words);
  }

  /** How many nodes of a population hold a pattern's words, and how often. */
  Tally holders(TextProgram program, int pattern, Population population) throws IOException {
    Key key = new Key(program.pattern(pattern), population.isOfAttributes());
    Holders holders = known.get(key);
    if (holders == null) {
      holders = new Holders(program, pattern, key.inAttributes);
      known.put(key, holders);
    }
    return holders.in(population);
  }

  /**
   * The holders of one pattern's words. It takes each count from the cheapest place that has it.
   */
  private final class Holders {
    private final TextProgram program;
    private final int pattern;
    private final boolean inAttributes;
    private final PatternPostings postings;
    private WordImpacts.@Nullable Word stored;
    private @Nullable Map<Population, Tally> counted;

    Holders(TextProgram program, int pattern, boolean inAttributes) throws IOException {
      this.program = program;
      this.pattern = pattern;
      this.inAttributes = inAttributes;
      postings = new PatternPostings(leaf, program.pattern(pattern), inAttributes, poll);
    }

    Tally in(Population population) throws IOException {
      BytesRef term = postings.onlyTerm();
      Name name = population.name();
      if (postings.docFreq() == 0) {
        return Tally.ZERO;
      }
      if (term != null && !inAttributes && !mindsDeletions(postings.docFreq())) {
        if (holdsAllWords(name)) {
          return new Tally(postings.docFreq(), postings.occurrences());
        }
        WordImpacts impacts = leaf.wordImpacts();
        if (stored == null && impacts != null && postings.docFreq() >= WordImpacts.LEAST_DOCS) {
          stored = impacts.find(term);
        }
        if (stored != null && name != null) {
          return stored.holders(name);
        }
      }
      if (counted == null) {
        counted =
            term != null && postings.docFreq() >= WordImpacts.LEAST_DOCS ? kept(term) : count();
      }
      return counted.getOrDefault(population, Tally.ZERO);
    }

    private Map<Population, Tally> kept(BytesRef term) throws IOException {
      KeptCounts kept = KeptCounts.of(leaf);
      Map<Population, Tally> counts = kept.holders(term);
      if (counts == null) {
        counts = count();
        kept.keep(term, counts);
      }
      return counts;
    }

    private Map<Population, Tally> count() throws IOException {
      Map<Population, long[]> sums = new HashMap<>();
      PerVocabulary<long[][]> byType = new PerVocabulary<>(types -> new long[types.size()][]);
      ValueWords values = inAttributes ? new ValueWords(program, poll) : null;
      Spans spans = new Spans();
      Counter counter =
          document -> {
            TreeReader tree = document.tree();
            long[][] ofType = byType.get(tree.vocabulary());
            Sink sink =
                (node, count) -> {
                  int type = tree.type(node);
                  if (ofType[type] == null) {
                    ofType[type] =
                        sums.computeIfAbsent(
                            Population.of(tree.vocabulary(), type), key -> new long[2]);
                  }
                  add(ofType[type], count);
                };
            spans.clear();
            postings.read(document.doc(), spans);
            if (values == null) {
              rollUp(spans, tree, document.words(), sink);
              return;
            }
            for (int i = 0; i < spans.size(); i++) {
              values.select(tree, spans.start(i));
              sink.accept(spans.start(i), values.words(pattern).size());
            }
          };
      double scale = visit(postings.docs(), postings.docFreq(), WORD_SAMPLE, counter);
      postings.dropEnums(); // The counts of all words in all leaves are kept together.
      Map<Population, Tally> counts = new HashMap<>();
      sums.forEach(
          (population, sum) -> counts.put(population, new Tally(sum[0], sum[1]).times(scale)));
      return counts;
    }
  }

  /** Whether the nodes of a name, or the document nodes, are what Lucene's statistics count. */
  private boolean holdsAllWords(@Nullable Name name) throws IOException {
    if (leaf.docCount() != leaf.terms().getDocCount()) {
      return false;
    } else if (name == null) {
      return true;
    }
    PathSummary summary = leaf.summary();
    int[] paths = summary == null ? new int[0] : summary.pathsNamed(name);
    return summary != null
        && paths.length == 1
        && summary.parent(paths[0]) == 0
        && summary.nodes(paths[0]) == leaf.docCount();
  }

  /** Receives a node, and how often it holds a word. */
  private interface Sink {
    void accept(int node, int count);
  }

  /** Climbs from each occurrence until it meets an ancestor that an earlier one has counted. */
  private void rollUp(Spans spans, TreeReader tree, WordMap map, Sink sink) {
    int counted = -1;
    for (int i = 0; i < spans.size(); i++) {
      int holder = map.holder(spans.start(i));
      for (int node = holder; node > counted; node = tree.parent(node)) {
        sink.accept(node, spans.countWithin(map.firstWord(node), map.endWord(node)));
      }
      counted = Math.max(counted, holder);
      if (i % OCCURRENCES_BETWEEN_POLLS == 0) {
        poll.run();
      }
    }
  }

  /**
   * Visits all of at most so many documents, or a sample, and returns how many each one stands for.
   */
  private double visit(NeededDocs docs, long docCount, int sample, Counter counter)
      throws IOException {
    leaf.rewind();
    XmlDocuments withXml = new XmlDocuments(leaf);
    Bits live = leaf.reader().getLiveDocs();
    // Every n-th of them: a stride over all documents would favour those that follow a gap.
    long stride = docCount <= MOST_COUNTED ? 1 : docCount / sample;
    OpenDocument document = leaf.document(-1);
    int visited = 0;
    long passed = 0;
    for (int doc = docs.next(0); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.next(doc + 1)) {
      if (passed++ % stride == 0) {
        visited++;
        if ((live == null || live.get(doc)) && withXml.nextDoc(doc) == doc) {
          document.moveTo(doc);
          counter.count(document);
        }
      }
    }
    return (double) passed / Math.max(1, visited);
  }
}
