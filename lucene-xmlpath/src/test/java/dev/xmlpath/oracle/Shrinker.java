package dev.xmlpath.oracle;

import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.ExprPrinter;
import dev.xmlpath.internal.syntax.XPathParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import net.sf.saxon.s9api.SaxonApiException;

/** Takes parts out of a failing case for as long as it still fails. */
final class Shrinker {
  private static final int MAX_ATTEMPTS = 600;

  private final Oracle oracle;
  private final long indexSeed;
  private List<Markup> documents;
  private String query;
  private Throwable failure;
  private String index = "";
  private int attempts;

  Shrinker(Oracle oracle, long indexSeed, List<Markup> documents, String query, Throwable failure) {
    this.oracle = oracle;
    this.indexSeed = indexSeed;
    this.documents = documents;
    this.query = query;
    this.failure = failure;
  }

  AssertionError report(String heading) throws IOException {
    String original = query;
    if (!adopt(documents, query)) {
      return new AssertionError(heading + ", only after earlier queries: " + query, failure);
    }
    boolean shrinking = true;
    while (shrinking) {
      shrinking = dropDocument() || shrinkQuery() || shrinkDocument();
    }
    return new AssertionError(
        String.join(
            "\n",
            heading,
            "query:     " + query,
            "documents: " + documents,
            "index:     " + index,
            "failure:   " + failure,
            "shrunk from " + original),
        failure);
  }

  private boolean dropDocument() throws IOException {
    for (int i = 0; i < documents.size() && documents.size() > 1; i++) {
      List<Markup> fewer = new ArrayList<>(documents);
      fewer.remove(i);
      if (adopt(List.of(documents.get(i)), query) || adopt(fewer, query)) {
        return true;
      }
    }
    return false;
  }

  private boolean shrinkQuery() throws IOException {
    try (Duel duel = duel(documents)) {
      for (Expr smaller : SmallerQueries.of(XPathParser.parse(query, RandomQueries.CONTEXT))) {
        String text = ExprPrinter.print(smaller);
        if (text.length() < query.length() && differs(duel, text) && adopt(documents, text)) {
          return true;
        }
      }
      return false;
    } catch (SaxonApiException e) {
      throw new AssertionError(e);
    }
  }

  private boolean shrinkDocument() throws IOException {
    for (int i = 0; i < documents.size(); i++) {
      Iterator<Markup> candidates = documents.get(i).smaller().limit(MAX_ATTEMPTS).iterator();
      while (attempts < MAX_ATTEMPTS && candidates.hasNext()) {
        List<Markup> changed = new ArrayList<>(documents);
        changed.set(i, candidates.next());
        if (adopt(changed, query)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean adopt(List<Markup> candidate, String text) throws IOException {
    attempts++;
    try (Duel duel = duel(candidate)) {
      Optional<Throwable> difference = duel.difference(text);
      if (difference.isPresent()) {
        documents = candidate;
        query = text;
        failure = difference.get();
        index = duel.toString();
      }
      return difference.isPresent();
    } catch (IllegalArgumentException | SaxonApiException illFormed) {
      return false;
    }
  }

  private static boolean differs(Duel duel, String text) throws IOException {
    try {
      return duel.difference(text).isPresent();
    } catch (IllegalArgumentException | SaxonApiException illTyped) {
      return false;
    }
  }

  private Duel duel(List<Markup> candidate) throws IOException, SaxonApiException {
    return new Duel(oracle, indexSeed, candidate.stream().map(Markup::toString).toList());
  }
}
