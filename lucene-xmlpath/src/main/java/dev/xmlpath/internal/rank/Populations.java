package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.index.PathSummary;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.plan.Planned;
import dev.xmlpath.internal.plan.Shape;
import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.Vocabulary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The populations that the nodes of a search may belong to in a leaf.
 *
 * @param roots those whose searched nodes each hold all the words of their document
 * @param elements those of other elements
 * @param others those of attributes and of text nodes
 */
record Populations(List<Population> roots, List<Population> elements, List<Population> others) {
  private static final int TEXT = 1 << Kinds.TEXT;

  /** Returns null if they are not known, or if some nodes are ranked alone. */
  static @Nullable Populations of(XmlLeaf leaf, Shape shape) throws IOException {
    int kinds = shape.kinds();
    PathSummary summary = leaf.summary();
    BitSet paths = shape.paths();
    Populations found = new Populations(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    if ((kinds & ~(Shape.DOCUMENT | Shape.ELEMENT | Shape.ATTRIBUTE | TEXT)) != 0) {
      return null;
    } else if (summary == null) {
      if (shape.name() == null && kinds != Shape.DOCUMENT) {
        return null;
      }
      (shape.name() == null ? found.roots : found.others).add(new Population(shape.name()));
      return found;
    }
    // For each name, whether all its searched nodes are roots.
    Map<Name, Boolean> names = new LinkedHashMap<>();
    if (paths != null) {
      for (int path = paths.nextSetBit(1); path >= 0; path = paths.nextSetBit(path + 1)) {
        names.merge(summary.name(path), summary.parent(path) == 0, Boolean::logicalAnd);
      }
    } else {
      for (int path = 1; path < summary.size(); path++) {
        Name name = summary.name(path);
        if (shape.name() == null || name.equals(shape.name())) {
          names.merge(name, summary.parent(path) == 0, Boolean::logicalAnd);
        }
      }
    }
    if ((kinds & Shape.DOCUMENT) != 0) {
      found.roots.add(Population.DOCUMENTS);
    }
    names.forEach(
        (name, root) -> {
          if ((kinds & (name.attribute() ? Shape.ATTRIBUTE : TEXT)) != 0) {
            found.others.add(new Population(name));
          } else if (!name.attribute() && (kinds & Shape.ELEMENT) != 0) {
            (root ? found.roots : found.elements).add(new Population(name));
          }
        });
    return found;
  }

  /** For each type of element, its population's place in a list; otherwise -1. */
  static int[] places(List<Population> populations, Vocabulary vocabulary) {
    Map<Population, Integer> known = new HashMap<>();
    for (int place = populations.size() - 1; place >= 0; place--) {
      known.put(populations.get(place), place);
    }
    int[] places = new int[vocabulary.size()];
    for (int type = 0; type < places.length; type++) {
      boolean element = vocabulary.kind(type) == Kinds.ELEMENT;
      places[type] = element ? known.getOrDefault(Population.of(vocabulary, type), -1) : -1;
    }
    return places;
  }

  /** Whether the summary proves that a plan selects all the roots and elements of these names. */
  boolean areAllOf(Planned planned, @Nullable PathSummary summary) {
    BitSet paths = planned.shape().paths();
    if (!planned.complete() || summary == null || paths == null) {
      return false;
    }
    boolean onlyRoots = elements.isEmpty();
    for (Population population : all()) {
      Name name = population.name();
      for (int path : name == null ? new int[0] : summary.pathsNamed(name)) {
        if (!paths.get(path) && (!onlyRoots || summary.parent(path) == 0)) {
          return false;
        }
      }
    }
    return true;
  }

  List<Population> all() {
    List<Population> all = new ArrayList<>(roots);
    all.addAll(elements);
    all.addAll(others);
    return all;
  }
}
