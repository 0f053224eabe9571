package dev.xmlpath.internal.saxon;

import dev.xmlpath.internal.xdm.CollectionNodes;
import dev.xmlpath.internal.xdm.Execution;
import dev.xmlpath.internal.xdm.IndexedNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.ItemMappingIterator;
import net.sf.saxon.expr.StaticProperty;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.functions.SystemFunction;
import net.sf.saxon.functions.registry.BuiltInFunctionSet;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.LazySequence;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.om.SequenceTool;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.trans.XsltController;
import net.sf.saxon.type.ItemType;
import net.sf.saxon.type.gnode.NodeKindType;
import net.sf.saxon.value.AnyURIValue;
import net.sf.saxon.value.BooleanValue;
import net.sf.saxon.value.SequenceType;
import net.sf.saxon.value.StringValue;
import org.jspecify.annotations.Nullable;

/** The standard functions, with those about documents turned to the index. */
final class DocumentFunctions extends BuiltInFunctionSet {
  private final BuiltInFunctionSet standard;

  /** Gives null to leave a call to the standard function. */
  @FunctionalInterface
  private interface Body {
    @Nullable Sequence call(XPathContext context, @Nullable Item argument)
        throws XPathException, IOException;
  }

  DocumentFunctions(BuiltInFunctionSet standard) {
    this.standard = standard;
    importFunctionSet(standard);
    for (int arity = 0; arity <= 1; arity++) {
      replace("collection", arity, NodeKindType.DOCUMENT, DocumentFunctions::collection);
      replace("uri-collection", arity, null, DocumentFunctions::uris);
    }
    replace("doc", 1, null, DocumentFunctions::doc);
    replace(
        "doc-available",
        1,
        null,
        (context, name) -> rank(context, name) < 0 ? null : BooleanValue.TRUE);
    replace("document-uri", 1, null, DocumentFunctions::uri);
    // These would run a program outside this one's limits, the first even under other resolvers.
    replace("transform", 1, null, refusal("transform", "FOXT0001"));
    replace("load-xquery-module", 1, null, refusal("load-xquery-module", "FOQM0006"));
    replace("load-xquery-module", 2, null, refusal("load-xquery-module", "FOQM0006"));
  }

  private void replace(String name, int arity, @Nullable ItemType result, Body body) {
    Entry original = standard.getFunctionDetails(name, arity);
    if (original == null) {
      return;
    }
    register(
        name,
        arity,
        entry -> {
          original.ensurePopulated();
          entry.populate(
              () -> new Replacement(body),
              result == null ? original.itemType : result,
              original.cardinality,
              (original.properties & ~NEW) | LATE);
          for (int i = 0; i < arity; i++) {
            SequenceType type = original.paramTypes[i];
            entry.arg(i, type.getPrimaryType(), type.getCardinality(), null);
          }
          return entry;
        });
  }

  private final class Replacement extends SystemFunction {
    private final Body body;

    Replacement(Body body) {
      this.body = body;
    }

    @Override
    public int getSpecialProperties(Expression[] arguments) {
      return StaticProperty.NO_NODES_NEWLY_CREATED
          | (getResultItemType() instanceof NodeKindType
              ? StaticProperty.ORDERED_NODESET | StaticProperty.PEER_NODESET
              : 0);
    }

    @Override
    public Sequence call(XPathContext context, Sequence[] arguments) throws XPathException {
      Item first = arguments.length == 0 ? null : arguments[0].head();
      Sequence result;
      try {
        result = body.call(context, first);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      if (result != null) {
        return result;
      }
      SystemFunction function = standard.makeFunction(getFunctionName().getLocalPart(), getArity());
      function.setRetainedStaticContext(getRetainedStaticContext());
      return function.call(context, new Sequence[] {SequenceTool.itemOrEmpty(first)});
    }
  }

  private static Body refusal(String name, String code) {
    return (context, argument) -> {
      throw new XPathException(name + "() is not available over an index", code);
    };
  }

  private static CollectionNodes documents(XPathContext context, @Nullable Item folder)
      throws XPathException, IOException {
    Execution execution = Execution.of(context);
    return new CollectionNodes(
        execution, folder == null ? null : execution.catalog().within(folder.getStringValue()));
  }

  private static Sequence collection(XPathContext context, @Nullable Item folder)
      throws XPathException, IOException {
    CollectionNodes documents = documents(context, folder);
    return new LazySequence(
        context.getController() instanceof XsltController controller
            ? ItemMappingIterator.map(documents, root -> Views.of((IndexedNode) root, controller))
            : documents);
  }

  private static Sequence uris(XPathContext context, @Nullable Item folder)
      throws XPathException, IOException {
    return new LazySequence(
        ItemMappingIterator.map(
            documents(context, folder),
            root -> new AnyURIValue(((IndexedNode) root).tree().uri())));
  }

  private static int rank(XPathContext context, @Nullable Item name) throws IOException {
    Execution execution = Execution.find(context);
    return name == null || execution == null ? -1 : execution.catalog().find(name.getStringValue());
  }

  private static @Nullable Sequence doc(XPathContext context, @Nullable Item name)
      throws XPathException, IOException {
    int rank = rank(context, name);
    if (rank >= 0) {
      IndexedNode root = Execution.of(context).tree(rank).getRootNode();
      return context.getController() instanceof XsltController controller
          ? Views.of(root, controller)
          : root;
    } else if (name != null && rank(context, new StringValue(name.getStringValue() + "#1")) >= 0) {
      String file = name.getStringValue();
      throw new XPathException(
          file + " is split into records; write collection('" + file + "')", "FODC0002");
    }
    return null;
  }

  private static @Nullable Sequence uri(XPathContext context, @Nullable Item item) {
    IndexedNode node = IndexedNode.behind(item);
    return node == null || node.number() != 0 ? null : new AnyURIValue(node.tree().uri());
  }
}
