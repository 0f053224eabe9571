package dev.xmlpath.edit;

import dev.xmlpath.edit.Statement.Item;
import dev.xmlpath.internal.engine.CompiledQuery;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.NodePlaces;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.label.Label;
import dev.xmlpath.xml.XmlTree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * XQuery Update's pending update list for one document. All targets and values are found in the
 * document as it was, and the changes are then made in a fixed order, so none sees another.
 */
final class PendingUpdates {

  /** In the order of the specification's {@code upd:applyUpdates}. */
  private enum Phase {
    RENAME,
    REPLACE_VALUE,
    INSERT,
    /** Each of these goes in front of the previous one, so they run backwards. */
    INSERT_IN_FRONT,
    REPLACE,
    REPLACE_CONTENT,
    DELETE
  }

  private record Claim(Phase phase, DraftNode target) {}

  private final Draft draft;
  private final XmlTree tree;
  private final NodePlaces places;
  private final EditScope scope;
  private final Map<Phase, List<Consumer<Transaction>>> phases = new EnumMap<>(Phase.class);
  private final Set<Claim> claims = new HashSet<>();

  /** The draft must be an unchanged one of this tree. */
  PendingUpdates(Draft draft, XmlTree tree, CompiledQuery settings) {
    this.draft = draft;
    this.tree = tree;
    places = new NodePlaces(tree.encoded().newReader());
    scope = new EditScope(tree, settings);
  }

  /** Notes a statement for its targets, and returns how many nodes it changes. */
  int add(Statement statement, int[] nodes) {
    if (statement instanceof Statement.For loop) {
      int count = 0;
      for (int node : nodes) {
        scope.bind(loop.variable(), Label.fromBytes(places.label(node)).toString());
        if (loop.condition() == null || scope.holds(loop.condition())) {
          for (Statement inner : loop.body()) {
            count += add(inner, scope.nodes(inner.target()));
          }
        }
      }
      return count;
    } else if (nodes.length > 0) {
      addChanges(
          statement instanceof Statement.RenameTo rename
              ? EditParser.rename(rename.target(), scope.string(rename.name()), rename.context())
              : statement,
          nodes);
    }
    return nodes.length;
  }

  private void addChanges(Statement statement, int[] nodes) {
    List<DraftNode> targets = new ArrayList<>(nodes.length);
    for (int node : nodes) {
      targets.add(draft.find(places.label(node)));
    }
    if (statement instanceof Statement.Insert insert) {
      XmlContent content = content(insert.content());
      InsertPosition position = insert.position();
      boolean inFront = position == InsertPosition.AFTER || position == InsertPosition.FIRST;
      Phase phase = inFront ? Phase.INSERT_IN_FRONT : Phase.INSERT;
      targets.forEach(target -> add(phase, changes -> changes.insert(target, position, content)));
    } else if (statement instanceof Statement.Replace replace) {
      XmlContent content = content(replace.content());
      targets.forEach(
          target -> claim(Phase.REPLACE, target, changes -> changes.replace(target, content)));
    } else if (statement instanceof Statement.ReplaceValue replace) {
      String value = scope.string(replace.value());
      for (DraftNode target : targets) {
        Phase phase = target.kind() == Kinds.ELEMENT ? Phase.REPLACE_CONTENT : Phase.REPLACE_VALUE;
        claim(phase, target, changes -> changes.replaceValue(target, value));
      }
    } else if (statement instanceof Statement.Rename rename) {
      for (DraftNode target : targets) {
        var name = target.kind() == Kinds.ELEMENT ? rename.elementName() : rename.otherName();
        claim(Phase.RENAME, target, changes -> changes.rename(target, name));
      }
    } else {
      targets.forEach(target -> add(Phase.DELETE, changes -> changes.delete(target)));
    }
  }

  private void add(Phase phase, Consumer<Transaction> change) {
    phases.computeIfAbsent(phase, unused -> new ArrayList<>()).add(change);
  }

  /** Adds a change of which a node can take only one. */
  private void claim(Phase phase, DraftNode target, Consumer<Transaction> change) {
    if (!claims.add(new Claim(phase, target))) {
      String action =
          switch (phase) {
            case RENAME -> "rename ";
            case REPLACE -> "replace ";
            default -> "replace the value of ";
          };
      throw new EditException("two statements " + action + draft.describe(target));
    }
    add(phase, change);
  }

  void apply(Transaction changes) {
    Collections.reverse(phases.getOrDefault(Phase.INSERT_IN_FRONT, new ArrayList<>()));
    phases.values().forEach(phase -> phase.forEach(change -> change.accept(changes)));
  }

  private XmlContent content(List<Item> items) {
    List<Origin> nodes = new ArrayList<>();
    boolean afterValue = false;
    for (Item item : items) {
      boolean isValue = false;
      if (item instanceof Statement.Literal literal) {
        nodes.addAll(literal.content().nodes());
      } else if (item instanceof Statement.Attribute attribute) {
        String value = scope.string(attribute.value());
        nodes.addAll(XmlContent.attribute(attribute.name(), value).nodes());
      } else if (item instanceof Statement.Text text) {
        nodes.addAll(XmlContent.text(scope.string(text.value())).nodes());
      } else if (item instanceof Statement.Computed computed) {
        isValue = computed.value().type() != Expr.Type.NODES;
        if (isValue) {
          // XQuery puts a space between values that follow each other.
          String value = (afterValue ? " " : "") + scope.string(computed.value());
          nodes.addAll(XmlContent.text(value).nodes());
        } else {
          addCopies(scope.nodes(computed.value()), nodes);
        }
      }
      afterValue = isValue;
    }
    return new XmlContent(nodes);
  }

  private void addCopies(int[] found, List<Origin> nodes) {
    TreeReader reader = tree.encoded().newReader();
    for (int node : found) {
      if (node == 0) {
        nodes.addAll(XmlContent.of(tree).nodes());
      } else {
        nodes.add(new Origin(tree.encoded(), node, reader.kind(node), true));
      }
    }
  }
}
