package dev.xmlpath.internal.text;

import dev.xmlpath.internal.conditions.Condition;
import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.nodes.Costs;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.Relation;
import dev.xmlpath.internal.nodes.TreeScan;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.tree.Kinds;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * {@code contains text}. It starts from <em>anchors</em>: the text nodes or attributes that hold
 * the rarest words that a match needs. Only they and their ancestors can match, and those are
 * checked against the positions unless an anchor is proof enough.
 */
public final class TextCondition extends Condition {

  private static final int TEXT = 1 << Kinds.TEXT;
  private static final int RUNNING = 1 << Kinds.DOCUMENT | 1 << Kinds.ELEMENT | TEXT;
  private static final int ATTRIBUTE = 1 << Kinds.ATTRIBUTE;

  private static final Relation AT_OR_ABOVE = new Relation.Ancestor(-1);

  // Rough nanoseconds.
  private static final double READ = 8;
  private static final double ANCHOR = 60;
  private static final double CHECK = 50;
  private static final double ANALYZE = 600;

  private static final int PHRASES_PER_CHECK = 4;

  // The largest parts of the base that a search is expected to keep.
  private static final double MOST_TEXT_NODES = 0.05;
  private static final double MOST_NODES = 0.9;

  private final TextSearch search;
  private final Supplier<String> description;
  private final int kinds;
  private final boolean anchored;
  private final NeededDocs docs;
  private final Estimate estimate;

  private final NodeSet anchors = new NodeSet();
  private int anchorsDoc = -1;
  private boolean anchorsProve;

  /**
   * @param kinds a bit for each of {@link Kinds} that the searched nodes may have
   */
  public TextCondition(NodeOp base, TextSearch search, int kinds, Supplier<String> description)
      throws IOException {
    super(base);
    this.search = search;
    this.description = description;
    this.kinds = kinds;
    anchored =
        (kinds == ATTRIBUTE || (kinds & ~RUNNING) == 0)
            && search.analyses().stream().allMatch(AnalyzedSearch::hasCover);
    double check = (kinds & ~RUNNING) == 0 ? CHECK : ANALYZE;
    if (!anchored) {
      docs = target -> target;
      estimate =
          new Estimate(Costs.UNKNOWN_SELECTIVITY, check * base.size(), NodeOp.NEVER, NodeOp.NEVER);
      return;
    }
    List<NeededDocs> needed = new ArrayList<>();
    double reading = 0;
    double count = 0;
    for (AnalyzedSearch each : search.analyses()) {
      LeafWords postings = each.postings(kinds == ATTRIBUTE);
      needed.add(postings.neededDocs());
      reading += READ * postings.occurrences();
      count += (double) Objects.requireNonNull(postings.cover()).occurrences();
    }
    docs = NeededDocs.any(needed);
    double anchoring = reading + (ANCHOR + check) * count;
    double reaching = Math.min(count * base.probeCost(), base.cost() + Costs.MERGE * base.size());
    // A scan's size is a guess, and a word is in few of the text nodes however many there are.
    double selectivity = Math.min(kinds == TEXT ? MOST_TEXT_NODES : MOST_NODES, part(count, base));
    estimate =
        new Estimate(
            selectivity,
            reading + CHECK * passes(search.analyses().get(0)) * base.size(),
            anchoring + Costs.MERGE * base.size(),
            anchoring + reaching);
  }

  @Override
  public void retain(NodeSet set) throws IOException {
    if (anchored && (kinds == ATTRIBUTE || anchorsDoc == workspace.doc() || fewAnchors(set))) {
      findAnchors();
      if (anchors.isEmpty() || kinds == TEXT || kinds == ATTRIBUTE) {
        set.retainAll(anchors);
      } else {
        AT_OR_ABOVE.inverse().keep(base, set, workspace.anyNodes(), anchors);
      }
      if (anchorsProve) {
        return;
      }
    }
    check(set);
  }

  private boolean fewAnchors(NodeSet set) throws IOException {
    return search.analysis().coverSize() < (long) set.size() * passes(search.analysis());
  }

  /** A node is checked for one phrase after another, which tells with a long list of words. */
  private static int passes(AnalyzedSearch analysis) {
    return Math.max(1, analysis.program().phraseCount() / PHRASES_PER_CHECK);
  }

  @Override
  public void drive(NodeSet out) throws IOException {
    if (!anchored) {
      super.drive(out);
      return;
    }
    findAnchors();
    if (anchors.isEmpty()) {
      out.clear();
    } else if (kinds == TEXT || kinds == ATTRIBUTE) {
      out.copyFrom(anchors);
      // No test tells one text node from another, so a scan for them need not read the tree.
      if (kinds != TEXT || !(base instanceof TreeScan)) {
        base.retain(out);
      }
    } else {
      AT_OR_ABOVE.reach(workspace.anyNodes(), anchors, base, out);
    }
    if (!anchorsProve) {
      check(out);
    }
  }

  private void findAnchors() throws IOException {
    if (anchorsDoc != workspace.doc()) {
      anchors.clear();
      if (kinds == ATTRIBUTE) {
        search.analysis().addCoveredAttributes(anchors);
      } else {
        anchorsProve = search.analysis().addTextNodes(anchors);
      }
      workspace.sortDistinct(anchors);
      anchorsDoc = workspace.doc();
    }
  }

  private void check(NodeSet set) throws IOException {
    int kept = 0;
    for (int i = 0; i < set.size(); i++) {
      if (search.select(set.get(i)).matches()) {
        set.set(kept++, set.get(i));
      }
    }
    set.truncate(kept);
  }

  @Override
  public int nextDoc(int target) throws IOException {
    return docs.next(target);
  }

  @Override
  public Estimate estimate() {
    return estimate;
  }

  @Override
  public void describe(PlanText text) {
    text.add("contains text " + description.get(), size());
  }
}
