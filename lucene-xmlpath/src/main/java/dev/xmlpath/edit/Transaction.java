package dev.xmlpath.edit;

import dev.xmlpath.internal.label.StepBytes;
import dev.xmlpath.internal.label.Steps;
import dev.xmlpath.internal.tree.Kinds;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import javax.xml.namespace.QName;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Changes to a draft that happen together or not at all. Text is merged and structure is checked
 * only at the end, so the changes may pass through ill-formed states, as when two names are
 * swapped.
 */
final class Transaction {
  private final Draft draft;
  private final Deque<Runnable> undo = new ArrayDeque<>();
  private final List<DraftNode> inserted = new ArrayList<>();

  /** Removed children, and new or changed text nodes: where text may have to merge. */
  private final List<DraftNode> seams = new ArrayList<>();

  /** The elements with new or renamed attributes, and the document if its children changed. */
  private final Set<DraftNode> unchecked = new LinkedHashSet<>();

  private Transaction(Draft draft) {
    this.draft = draft;
  }

  /** Runs the changes and returns the inserted nodes, or for merged text the node that holds it. */
  static List<DraftNode> run(Draft draft, Consumer<Transaction> changes) {
    Transaction transaction = new Transaction(draft);
    try {
      changes.accept(transaction);
      return transaction.commit();
    } finally {
      transaction.undo.forEach(Runnable::run);
    }
  }

  void insert(DraftNode target, InsertPosition position, XmlContent content) {
    boolean inside = position == InsertPosition.FIRST || position == InsertPosition.LAST;
    int kind = target.kind();
    if (inside ? kind > Kinds.ELEMENT : kind == Kinds.DOCUMENT || kind == Kinds.ATTRIBUTE) {
      throw refusal("insert " + (inside ? "into" : "beside"), target);
    }
    DraftNode parent = inside ? target : target.parent();
    NavigableMap<BytesRef, DraftNode> children = draft.open(parent).children();
    BytesRef left =
        switch (position) {
          case BEFORE -> children.lowerKey(target.step);
          case AFTER -> target.step;
          case FIRST -> null;
          case LAST -> lastStep(children);
        };
    for (Origin node : admit(content, parent)) {
      if (node.kind() == Kinds.ATTRIBUTE) {
        add(node, parent, stepAfter(lastStep(draft.open(parent).attributes()), node, parent));
      } else {
        left = stepAfter(left, node, parent);
        add(node, parent, left);
      }
    }
  }

  private static @Nullable BytesRef lastStep(NavigableMap<BytesRef, DraftNode> siblings) {
    return siblings.isEmpty() ? null : siblings.lastKey();
  }

  void delete(DraftNode target) {
    if (target.kind() == Kinds.DOCUMENT) {
      throw refusal("delete", target);
    }
    if (remove(target) && target.kind() != Kinds.ATTRIBUTE) {
      seams.add(target);
    }
  }

  /** The first new node takes over the target's step. */
  void replace(DraftNode target, XmlContent content) {
    if (target.kind() == Kinds.DOCUMENT) {
      throw refusal("replace", target);
    }
    delete(target);
    BytesRef step = null;
    for (Origin node : admit(content, target.parent())) {
      if ((node.kind() == Kinds.ATTRIBUTE) != (target.kind() == Kinds.ATTRIBUTE)) {
        throw new EditException(
            "cannot replace "
                + draft.describe(target)
                + " with "
                + WellFormed.describe(node.kind()));
      }
      step = step == null ? target.step : stepAfter(step, node, target.parent());
      add(node, target.parent(), step);
    }
  }

  void replaceValue(DraftNode target, String value) {
    if (target.kind() == Kinds.DOCUMENT) {
      throw refusal("replace the value of", target);
    }
    WellFormed.checkValue(value, target.kind(), draft.xml11);
    if (target.kind() == Kinds.ELEMENT) {
      replaceChildren(target, value);
      return;
    }
    int start = 0;
    // A parser takes the space after an instruction's target for a separator.
    while (target.kind() == Kinds.INSTRUCTION
        && start < value.length()
        && WellFormed.isSpace(value.charAt(start))) {
      start++;
    }
    setValue(target, value.substring(start));
    if (target.kind() == Kinds.TEXT) {
      seams.add(target);
    }
  }

  private void replaceChildren(DraftNode element, String value) {
    List<DraftNode> children = List.copyOf(draft.open(element).children().values());
    if (children.size() == 1 && children.get(0).kind() == Kinds.TEXT) {
      replaceValue(children.get(0), value);
    } else {
      children.forEach(this::remove);
      insert(element, InsertPosition.LAST, XmlContent.text(value));
    }
  }

  void rename(DraftNode target, QName name) {
    int kind = target.kind();
    if (kind != Kinds.ELEMENT && kind != Kinds.ATTRIBUTE && kind != Kinds.INSTRUCTION) {
      throw refusal("rename", target);
    }
    WellFormed.checkName(name, kind);
    QName old = target.newName;
    undo.addFirst(() -> target.newName = old);
    target.newName = name;
    if (kind == Kinds.ATTRIBUTE) {
      unchecked.add(target.parent());
    }
  }

  /** Checks new nodes against their new home. Like a parser, drops space outside the root. */
  private List<Origin> admit(XmlContent content, DraftNode parent) {
    List<Origin> admitted = new ArrayList<>();
    for (Origin origin : content.nodes()) {
      OriginReader reader = draft.read(origin);
      for (int node = origin.node(), end = reader.tree.end(node); node <= end; node++) {
        if (reader.tree.kind(node) != Kinds.ELEMENT) {
          WellFormed.checkValue(reader.tree.value(node), reader.tree.kind(node), draft.xml11);
        }
      }
      boolean text = origin.kind() == Kinds.TEXT;
      if (parent.kind() != Kinds.DOCUMENT || !(text || origin.kind() == Kinds.ATTRIBUTE)) {
        admitted.add(origin);
      } else if (!text || !reader.tree.value(origin.node()).chars().allMatch(WellFormed::isSpace)) {
        throw new EditException(
            WellFormed.describe(origin.kind()) + " cannot stand outside the root element");
      }
    }
    return admitted;
  }

  /** Returns the step for a new node right after {@code left}, or before all if that is null. */
  private BytesRef stepAfter(@Nullable BytesRef left, Origin node, DraftNode parent) {
    NavigableMap<BytesRef, DraftNode> siblings = draft.open(parent).of(node.kind());
    BytesRef right =
        left != null ? siblings.higherKey(left) : siblings.isEmpty() ? null : siblings.firstKey();
    String step = Steps.between(bits(left), bits(right));
    if (step.length() > Steps.MAX_BITS) {
      throw new EditException(
          "no room for a label under "
              + parent.label()
              + ": a step would pass the limit of "
              + Steps.MAX_BITS
              + " bits. Relabel the document, which changes its labels");
    }
    BytesRefBuilder bytes = new BytesRefBuilder();
    StepBytes.append(step, bytes);
    return bytes.get();
  }

  private static @Nullable String bits(@Nullable BytesRef step) {
    return step == null ? null : StepBytes.read(step.bytes, step.offset, step.offset + step.length);
  }

  private NavigableMap<BytesRef, DraftNode> siblings(DraftNode node) {
    return draft.open(node.parent()).of(node.kind());
  }

  private void add(Origin origin, DraftNode parent, BytesRef step) {
    DraftNode node = new DraftNode(origin, parent, step);
    node.inserted = true;
    inserted.add(node);
    undo.addFirst(() -> siblings(node).remove(step));
    siblings(node).put(step, node);
    if (node.kind() == Kinds.TEXT) {
      seams.add(node);
    } else if (node.kind() == Kinds.ATTRIBUTE || parent.kind() == Kinds.DOCUMENT) {
      unchecked.add(parent);
    }
  }

  /** Returns false if the node was gone already. */
  private boolean remove(DraftNode node) {
    if (!siblings(node).remove(node.step, node)) {
      return false;
    }
    undo.addFirst(() -> siblings(node).put(node.step, node));
    if (node.parent().kind() == Kinds.DOCUMENT) {
      unchecked.add(node.parent());
    }
    return true;
  }

  private void setValue(DraftNode node, String value) {
    Deque<String> old = node.newValue;
    undo.addFirst(() -> node.newValue = old);
    node.newValue = new ArrayDeque<>(value.isEmpty() ? List.of() : List.of(value));
  }

  private List<DraftNode> commit() {
    for (DraftNode parent : unchecked) {
      if (parent.kind() == Kinds.DOCUMENT) {
        checkOneRoot();
      } else {
        checkDistinctAttributes(parent);
      }
    }
    // Nothing is refused from here on.
    seams.forEach(this::mergeText);
    undo.clear();
    Set<DraftNode> holders = new LinkedHashSet<>();
    for (DraftNode node : inserted) {
      node.inserted = false;
      holders.add(node.mergedInto != null ? node.mergedInto : node);
    }
    return List.copyOf(holders);
  }

  private void checkOneRoot() {
    long roots =
        draft.open(draft.document).children().values().stream()
            .filter(node -> node.kind() == Kinds.ELEMENT)
            .count();
    if (roots != 1) {
      throw new EditException(
          "the document would have " + (roots == 0 ? "no" : "a second") + " root element");
    }
  }

  private void checkDistinctAttributes(DraftNode element) {
    Set<QName> names = new HashSet<>();
    for (DraftNode attribute : draft.open(element).attributes().values()) {
      if (!names.add(draft.name(attribute))) {
        throw new EditException(
            draft.describe(element)
                + " would have the attribute '"
                + WellFormed.written(draft.name(attribute))
                + "' twice");
      }
    }
  }

  /**
   * Joins the run of text nodes at a seam. The first one that was there before keeps its label, so
   * inserting text never costs a node its label.
   */
  private void mergeText(DraftNode seam) {
    NavigableMap<BytesRef, DraftNode> siblings = siblings(seam);
    Deque<DraftNode> run = new ArrayDeque<>();
    for (var at = siblings.floorEntry(seam.step);
        isText(at);
        at = siblings.lowerEntry(at.getKey())) {
      run.addFirst(at.getValue());
    }
    for (var at = siblings.higherEntry(seam.step);
        isText(at);
        at = siblings.higherEntry(at.getKey())) {
      run.addLast(at.getValue());
    }
    run.removeIf(text -> text.newValue != null && text.newValue.isEmpty() && remove(text));
    if (run.size() < 2) {
      return;
    }
    DraftNode kept = run.stream().filter(text -> !text.inserted).findFirst().orElse(run.getFirst());
    if (kept.newValue == null) {
      setValue(kept, draft.value(kept));
    }
    Deque<String> pieces = Objects.requireNonNull(kept.newValue);
    StringBuilder before = new StringBuilder();
    for (DraftNode text : run) {
      if (text != kept) {
        if (text.step.compareTo(kept.step) < 0) {
          before.append(draft.value(text));
        } else {
          pieces.addLast(draft.value(text));
        }
        text.mergedInto = kept;
        remove(text);
      }
    }
    if (!before.isEmpty()) {
      pieces.addFirst(before.toString());
    }
  }

  private static boolean isText(Map.@Nullable Entry<BytesRef, DraftNode> entry) {
    return entry != null && entry.getValue().kind() == Kinds.TEXT;
  }

  private EditException refusal(String action, DraftNode target) {
    return new EditException("cannot " + action + " " + draft.describe(target));
  }
}
