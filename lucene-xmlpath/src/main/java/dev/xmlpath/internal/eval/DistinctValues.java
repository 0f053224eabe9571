package dev.xmlpath.internal.eval;

import dev.xmlpath.internal.conditions.Condition;
import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.index.PrefixedTerms;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.nodes.Costs;
import dev.xmlpath.internal.nodes.Lookup;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.Nothing;
import dev.xmlpath.internal.nodes.TermNodes;
import dev.xmlpath.internal.nodes.Union;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.token.XmlTerms;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/**
 * A test of a node's string value alone, made once for each distinct value of its name. The values
 * are those of the leaf's value terms. Nodes that have none, or one too long to be spelled out, go
 * to the plain condition.
 *
 * <p>So do all nodes at first: the terms are read only when the query has shown that it looks at
 * many nodes, and are dropped as soon as they promise to cost more than the nodes would.
 */
public final class DistinctValues extends Condition {
  /** The cost of stepping to a term and testing it. */
  private static final double TEST = 100;

  /** The cost of opening a document for the plain condition. */
  private static final double OPEN_TREE = 2500;

  /** The part of the plain condition's whole cost that is spent before the terms are read. */
  private static final double PATIENCE = 1.0 / 64;

  /** After so many terms, the nodes for each say how many terms are to come. */
  private static final int SAMPLE = 128;

  /** Tests one string value. */
  @FunctionalInterface
  public interface ValueTest {
    boolean test(BytesRef value) throws IOException;
  }

  private final XmlLeaf leaf;
  private final Name name;
  private final BytesRef start;
  private final PerDocument.Source<ValueTest> test;
  private final Condition plain;
  private final double budget;
  private double spent;
  private boolean tried;
  private @Nullable Split split;

  private record Split(NodeOp passed, NodeOp unsure) {}

  /**
   * @param start what every value that passes starts with
   * @param test compiles the test, if it comes to that
   */
  public DistinctValues(
      NodeOp base,
      XmlLeaf leaf,
      Name name,
      BytesRef start,
      PerDocument.Source<ValueTest> test,
      Condition plain) {
    super(base);
    this.leaf = leaf;
    this.name = name;
    this.start = start;
    this.test = test;
    this.plain = plain;
    budget =
        (plain.estimate().retainCost(1) + OPEN_TREE * Math.min(base.size(), workspace.docCount()))
            / 2;
  }

  @Override
  public void retain(NodeSet set) throws IOException {
    if (!tried) {
      spent += OPEN_TREE + set.size * plain.estimate().retainCost(1) / Math.max(1, base.size());
      tried = spent > PATIENCE * budget;
      long before = workspace.charged();
      split = tried && budget > Costs.OPEN_TERM ? readTerms() : null;
      workspace.charge(split == null ? before - workspace.charged() : 0);
    }
    if (split == null) {
      plain.retain(set);
      return;
    }
    NodeSet unsure = workspace.take();
    unsure.copyFrom(set);
    split.unsure().retain(unsure);
    if (!unsure.isEmpty()) {
      plain.retain(unsure);
    }
    split.passed().retain(set);
    set.addAll(unsure);
    workspace.release(unsure);
  }

  private @Nullable Split readTerms() throws IOException {
    BytesRef prefix = XmlTerms.valuePrefix(name);
    BytesRef hashed = followedBy(prefix, new BytesRef(new byte[] {(byte) 0xFF}));
    long count = leaf.totalTermFreq(XmlTerms.segment(List.of(name)));
    long complex = name.attribute() ? 0 : leaf.totalTermFreq(XmlTerms.complex(name));
    double cost = 2 * budget * complex / Math.max(1, count);
    // Long values gain nothing here, so a name that has many is given up early.
    TermsEnum terms = new PrefixedTerms(leaf.terms(), hashed);
    while (cost < budget / 4 && terms.next() != null) {
      cost += TEST + TermNodes.TERM_COST + 2 * budget * terms.totalTermFreq() / Math.max(1, count);
      workspace.work(1);
    }
    if (cost >= budget / 4) {
      return null;
    }
    ValueTest valueTest = test.get();
    TermNodes passed = new TermNodes(workspace);
    BytesRef value = new BytesRef();
    long covered = 0;
    terms = new PrefixedTerms(leaf.terms(), followedBy(prefix, start));
    for (int seen = 1;
        terms.next() != null && !StringHelper.startsWith(terms.term(), hashed);
        seen++) {
      BytesRef term = terms.term();
      value.bytes = term.bytes;
      value.offset = term.offset + prefix.length;
      value.length = term.length - prefix.length;
      cost += TEST;
      covered += seen <= SAMPLE ? terms.totalTermFreq() : 0;
      if (cost > budget
          || (seen == SAMPLE
              && start.length == 0
              && TEST * SAMPLE * count / covered > 2 * budget)) {
        return null;
      }
      if (valueTest.test(value)) {
        if (!workspace.canSpare(TermNodes.PAIR_BYTES * terms.totalTermFreq())) {
          return null;
        }
        cost += TermNodes.TERM_COST + Costs.NEXT_DOC * terms.docFreq();
        passed.add(terms);
      }
      workspace.work(4);
    }
    TermNodes longValues = new TermNodes(workspace);
    for (terms = new PrefixedTerms(leaf.terms(), hashed); terms.next() != null; ) {
      if (!workspace.canSpare(TermNodes.PAIR_BYTES * terms.totalTermFreq())) {
        return null;
      }
      longValues.add(terms);
    }
    NodeOp mixed =
        complex == 0
            ? new Nothing(workspace)
            : new Lookup(workspace, name::toString, leaf.pairs(XmlTerms.complex(name)), 1, complex);
    return new Split(passed, Union.of(workspace, List.of(longValues, mixed)));
  }

  private static BytesRef followedBy(BytesRef first, BytesRef second) {
    BytesRefBuilder both = new BytesRefBuilder();
    both.append(first);
    both.append(second);
    return both.get();
  }

  @Override
  public int nextDoc(int target) throws IOException {
    return split == null
        ? target
        : Math.min(split.passed().nextDoc(target), split.unsure().nextDoc(target));
  }

  @Override
  public Estimate estimate() {
    return plain.estimate();
  }

  @Override
  public void describe(PlanText text) {
    text.add(
        "test each value of " + name + " once, if they are few; or",
        size(),
        () -> plain.describe(text));
  }
}
