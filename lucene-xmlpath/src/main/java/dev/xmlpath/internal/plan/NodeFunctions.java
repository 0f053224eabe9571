package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.eval.BracketedStep;
import dev.xmlpath.internal.eval.IdFinder;
import dev.xmlpath.internal.eval.KeyedNodes;
import dev.xmlpath.internal.eval.NodeValues;
import dev.xmlpath.internal.eval.NodesExpr;
import dev.xmlpath.internal.eval.SetOperation;
import dev.xmlpath.internal.eval.StringExpr;
import dev.xmlpath.internal.eval.Strings;
import dev.xmlpath.internal.index.PrefixedTerms;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.nodes.DocumentNode;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.ExprPrinter;
import dev.xmlpath.internal.syntax.Exprs;
import dev.xmlpath.internal.syntax.Function;
import dev.xmlpath.xpath.XPathException;
import java.io.IOException;
import java.util.BitSet;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Plans the functions that return nodes. */
final class NodeFunctions {
  private final Planner planner;
  private final Workspace workspace;

  NodeFunctions(Planner planner) {
    this.planner = planner;
    this.workspace = planner.workspace();
  }

  Planned plan(Expr.Call call, @Nullable Shape context) throws IOException {
    Expr argument = call.arguments().get(0);
    if (call.function() == Function.FOR_EACH) {
      Expr.Filter parts = (Expr.Filter) argument;
      Planned from = planner.paths().nodes(parts.nodes(), context);
      Planned step = planner.paths().nodes(parts.predicates().get(0), from.shape());
      return step.with(new BracketedStep(from.op(), step.op()));
    } else if (call.function() == Function.INTERSECT || call.function() == Function.EXCEPT) {
      Planned left = planner.paths().nodes(argument, context);
      NodeOp right = planner.paths().nodes(call.arguments().get(1), context).op();
      return left.with(new SetOperation(left.op(), right, call.function() == Function.INTERSECT));
    }
    String description = ExprPrinter.print(call);
    if (call.function().selectsDocuments()) {
      BitSet docs =
          named(((Expr.StringLiteral) argument).value(), call.function() == Function.COLLECTION);
      return new Planned(
          new DocumentNode(workspace, description, docs), planner.shapes().document(), false);
    }
    boolean id = call.function() == Function.ID;
    NodeOp op =
        new KeyedNodes(
            workspace,
            description,
            keys(argument, context),
            context != null && Exprs.usesContext(argument),
            id ? new IdFinder(workspace, planner.leaf()) : KeyedNodes.byLabel(workspace));
    return new Planned(
        op, new Shape(id ? Shape.ELEMENT : ~Shape.NAMESPACE, null, null, op.size()), false);
  }

  /** A node set stands for the string value of each node. */
  private KeyedNodes.Keys keys(Expr argument, @Nullable Shape context) throws IOException {
    if (argument.type() != Expr.Type.NODES) {
      StringExpr string = planner.scalars().string(argument, context);
      return (finder, out) -> finder.find(Strings.decode(string.get()), out);
    }
    NodesExpr expr = planner.scalars().nodes(argument, context);
    NodeValues values = new NodeValues(workspace);
    return (finder, out) -> {
      NodeSet nodes = expr.get();
      for (int i = 0; i < nodes.size(); i++) {
        finder.find(Strings.decode(values.string(nodes.get(i))), out);
      }
    };
  }

  /** The documents in a folder; or the one of a name, together with its records. */
  private BitSet named(String name, boolean folder) throws IOException {
    XmlLeaf leaf = planner.leaf();
    String field = planner.settings().nameField();
    if (leaf == null || field == null) {
      throw new XPathException("doc() and collection() need an index with a field of names");
    }
    BitSet docs = new BitSet();
    String start = !folder || name.isEmpty() || name.endsWith("/") ? name : name + "/";
    BytesRef prefix = new BytesRef(start.startsWith("./") && folder ? start.substring(2) : start);
    TermsEnum names = new PrefixedTerms(Terms.getTerms(leaf.reader(), field), prefix);
    PostingsEnum postings = null;
    for (BytesRef term = names.next(); term != null; term = names.next()) {
      if (folder || isRecordOrWhole(term, prefix.length)) {
        postings = names.postings(postings, PostingsEnum.NONE);
        while (postings.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
          docs.set(postings.docID());
        }
      }
    }
    return docs;
  }

  private static boolean isRecordOrWhole(BytesRef term, int length) {
    for (int i = length; i < term.length; i++) {
      byte b = term.bytes[term.offset + i];
      if (i == length ? b != '#' : b < '0' || b > '9') {
        return false;
      }
    }
    return term.length != length + 1;
  }
}
