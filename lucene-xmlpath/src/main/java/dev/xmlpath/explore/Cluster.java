package dev.xmlpath.explore;

import java.util.List;

/**
 * A family of documents with similar paths.
 *
 * @param centre the paths that more than half of them have, in the order of the summary
 * @param docs the Lucene documents, those most like the centre first
 */
public record Cluster(List<String> centre, List<Integer> docs) {
  /** Copies the lists. */
  public Cluster {
    centre = List.copyOf(centre);
    docs = List.copyOf(docs);
  }
}
