package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.match.Absent;
import dev.xmlpath.internal.match.Matcher;
import dev.xmlpath.internal.match.PhraseMatcher;
import dev.xmlpath.internal.plan.Shape;
import dev.xmlpath.internal.storage.ImpactBlocks;
import dev.xmlpath.internal.storage.WordImpacts;
import dev.xmlpath.internal.text.AnalyzedSearch;
import dev.xmlpath.internal.text.NeededDocs;
import dev.xmlpath.internal.text.PatternPostings;
import dev.xmlpath.internal.text.Phrase;
import dev.xmlpath.internal.text.TextProgram;
import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.tree.Kinds;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.similarities.Similarity.SimScorer;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/** Makes the cursors that bound what one {@code contains text} adds to a document's score. */
final class SearchBounds {
  /** For more names than this, their impacts cost more to follow than they save. */
  private static final int MOST_NAMES = 16;

  private final XmlLeaf leaf;
  private final Statistics statistics;
  private final int kinds;
  private final @Nullable Populations populations;

  /** Without a shape, a string is searched. */
  SearchBounds(XmlLeaf leaf, @Nullable Shape shape, Statistics statistics) throws IOException {
    this.leaf = leaf;
    this.statistics = statistics;
    kinds = shape == null ? 0 : shape.kinds();
    populations = shape == null ? null : Populations.of(leaf, shape);
  }

  @Nullable Populations populations() {
    return populations;
  }

  /**
   * One clause for each place in the selection where a phrase may count, from the left.
   *
   * @param alone whether no document matches unless this search holds in it
   */
  List<Clause> clauses(AnalyzedSearch analysis, boolean alone) throws IOException {
    Set<Integer> neededPhrases = alone ? neededPhrases(analysis.program().matcher()) : Set.of();
    List<Clause> clauses = new ArrayList<>();
    Deque<Matcher> pending = new ArrayDeque<>(List.of(analysis.program().matcher()));
    while (!pending.isEmpty()) {
      Matcher matcher = pending.pop();
      if (matcher instanceof PhraseMatcher place) {
        int phrase = place.phrase();
        clauses.add(
            new Clause(
                docs(analysis, phrase), phrase, place.weight(), neededPhrases.contains(phrase)));
      } else if (!(matcher instanceof Absent)) {
        pending.addAll(matcher.operands());
      }
    }
    return clauses;
  }

  private static Set<Integer> neededPhrases(Matcher matcher) {
    Set<Integer> needed =
        matcher.needs(
            new Matcher.Needs<Set<Integer>>() {
              @Override
              public Set<Integer> phrase(int phrase) {
                return Set.of(phrase);
              }

              @Override
              public Set<Integer> all(List<Set<Integer>> needs) {
                Set<Integer> union = new HashSet<>();
                needs.forEach(union::addAll);
                return union;
              }

              @Override
              public Set<Integer> any(List<Set<Integer>> needs) {
                Set<Integer> common = new HashSet<>(needs.isEmpty() ? Set.of() : needs.get(0));
                needs.forEach(common::retainAll);
                return common;
              }
            });
    return needed == null ? Set.of() : needed;
  }

  private PhraseDocs docs(AnalyzedSearch analysis, int number) throws IOException {
    TextProgram program = analysis.program();
    Populations known = populations;
    IOSupplier<Float> ceiling =
        () -> known == null ? Float.POSITIVE_INFINITY : ceiling(program, number, known);
    boolean inAttributes = kinds == Shape.ATTRIBUTE;
    if (kinds == 0 || (!inAttributes && kinds >>> (Kinds.TEXT + 1) != 0)) {
      int maxDoc = leaf.reader().maxDoc();
      return new PhraseDocs.Level(
          target -> target < maxDoc ? target : DocIdSetIterator.NO_MORE_DOCS, maxDoc, ceiling);
    }
    Phrase phrase = program.phrase(number);
    List<PhraseDocs> words = new ArrayList<>();
    List<NeededDocs> choices = new ArrayList<>();
    long cost = 0;
    for (int pattern : phrase.patterns()) {
      PatternPostings postings = analysis.postings(inAttributes).pattern(pattern);
      BytesRef term = postings.onlyTerm();
      if (!phrase.needsAll()) {
        choices.add(postings.docs());
        cost += postings.docFreq();
      } else if (term == null || postings.isLoaded() || inAttributes || known == null) {
        words.add(new PhraseDocs.Level(postings.docs(), postings.docFreq(), ceiling));
      } else {
        boolean inRoots = known.elements().isEmpty();
        words.add(
            new WordDocs(
                postings
                    .onOnlyTerm()
                    .impacts(inRoots ? PostingsEnum.FREQS : PostingsEnum.POSITIONS),
                docs -> bounds(docs, term, program, number, known)));
      }
    }
    return !phrase.needsAll()
        ? new PhraseDocs.Level(NeededDocs.any(choices), cost, ceiling)
        : words.size() == 1 ? words.get(0) : new PhraseDocs.AllWords(words);
  }

  /** Lucene promises that no score is above that for the most occurrences in the shortest field. */
  private float ceiling(TextProgram program, int phrase, Populations known) throws IOException {
    float max = 0;
    for (SimScorer scorer : scorers(program, phrase, known.all())) {
      max = Math.max(max, scorer.score(Float.MAX_VALUE, 1));
    }
    return max;
  }

  private List<WordBound> bounds(
      ImpactsEnum docs, BytesRef term, TextProgram program, int phrase, Populations known)
      throws IOException {
    List<WordBound> bounds = new ArrayList<>();
    List<Population> roots = new ArrayList<>();
    List<Population> inner = new ArrayList<>(known.others());
    WordImpacts impacts = leaf.wordImpacts();
    List<Population> named = new ArrayList<>(known.elements());
    for (Population root : known.roots()) {
      Name name = root.name();
      // Each name has its own rarity, so among several the document's impacts bound little.
      (impacts == null || name == null || impacts.isOnlyRoot(name) ? roots : named).add(root);
    }
    WordImpacts.Word word =
        impacts == null || named.isEmpty() || named.size() > MOST_NAMES ? null : impacts.find(term);
    for (Population population : named) {
      if (impacts == null || word == null) {
        (known.roots().contains(population) ? roots : inner).add(population);
        continue;
      }
      Name name = Objects.requireNonNull(population.name());
      ImpactBlocks blocks = word.blocks(name);
      if (blocks != null) {
        SimScorer scorer = statistics.scorer(program, phrase, population);
        bounds.add(new ElementWordBound(blocks, impacts.shortest(name), scorer, statistics));
      }
    }
    if (!roots.isEmpty() && !statistics.normsCountWords()) {
      inner.addAll(roots);
      roots.clear();
    }
    if (!roots.isEmpty() || !inner.isEmpty()) {
      bounds.add(
          new DocumentWordBound(
              docs,
              scorers(program, phrase, roots),
              scorers(program, phrase, inner),
              roots.isEmpty() ? null : leaf.reader().getNormValues(leaf.field()),
              statistics));
    }
    return bounds;
  }

  private List<SimScorer> scorers(TextProgram program, int phrase, List<Population> among)
      throws IOException {
    List<SimScorer> scorers = new ArrayList<>();
    for (Population population : among) {
      scorers.add(statistics.scorer(program, phrase, population));
    }
    return scorers;
  }
}
