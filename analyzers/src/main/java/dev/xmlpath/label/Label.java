package dev.xmlpath.label;

import dev.xmlpath.internal.label.StepBytes;
import dev.xmlpath.internal.label.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Names one node of a document for as long as that node exists, whatever is edited around it. The
 * label of a deleted node can be given out again. Immutable; ordered as the nodes are.
 *
 * <p>The text form has one step for each level, joined by dots: {@code 1.110.1}. An attribute's
 * step starts with {@code @}, as in {@code 1.110.@1}, and the document node is {@code /}. Elements,
 * text, comments and processing instructions share one series of steps under their parent.
 * Attributes have their own and come before the children.
 */
public final class Label implements Comparable<Label> {

  /** The label of the document node. */
  public static final Label DOCUMENT = new Label(new byte[0]);

  /**
   * The most bits in one step. An edit that needs more is refused until the document is relabelled.
   */
  public static final int MAX_STEP_BITS = Steps.MAX_BITS;

  private static final int QUOTED_CHARS = 60;

  private final byte[] bytes;

  private Label(byte[] bytes) {
    this.bytes = bytes;
  }

  /**
   * Parses the text form.
   *
   * @throws IllegalArgumentException if the text is no label
   */
  public static Label parse(String text) {
    if (text.equals("/")) {
      return DOCUMENT;
    }
    BytesRefBuilder out = new BytesRefBuilder();
    for (int from = 0; from <= text.length(); ) {
      int dot = text.indexOf('.', from);
      int to = dot < 0 ? text.length() : dot;
      if (text.startsWith("@", from)) {
        if (from == 0 || dot >= 0) {
          throw notALabel(text, "only the last of several steps can be an attribute's");
        }
        out.append(StepBytes.ATTRIBUTE);
        from++;
      }
      String step = text.substring(from, to);
      if (!step.startsWith("1") || !step.chars().allMatch(c -> c == '0' || c == '1')) {
        throw notALabel(text, "expected steps of 0s and 1s that start with 1, as in 1.110.@1");
      }
      if (step.length() > MAX_STEP_BITS) {
        throw notALabel(text, "a step has at most " + MAX_STEP_BITS + " bits");
      }
      StepBytes.append(step, out);
      from = to + 1;
    }
    return new Label(Arrays.copyOf(out.bytes(), out.length()));
  }

  private static IllegalArgumentException notALabel(String text, String cause) {
    String quoted = text.length() > QUOTED_CHARS ? text.substring(0, QUOTED_CHARS) + "..." : text;
    return new IllegalArgumentException("'" + quoted + "' is not a label: " + cause);
  }

  /**
   * Copies a byte form.
   *
   * @throws IllegalArgumentException if the bytes are not what {@link #toBytes} gives
   */
  public static Label fromBytes(BytesRef bytes) {
    byte[] copy = Arrays.copyOfRange(bytes.bytes, bytes.offset, bytes.offset + bytes.length);
    BytesRefBuilder again = new BytesRefBuilder();
    for (int from = 0; from < copy.length; ) {
      boolean attribute = copy[from] == StepBytes.ATTRIBUTE;
      int start = attribute ? from + 1 : from;
      int to = StepBytes.end(copy, start, copy.length);
      if (to < 0 || (attribute && (from == 0 || to < copy.length))) {
        throw notLabelBytes(from);
      }
      String step = StepBytes.read(copy, start, to);
      again.clear();
      StepBytes.append(step, again);
      if (step.length() > MAX_STEP_BITS
          || !Arrays.equals(copy, start, to, again.bytes(), 0, again.length())) {
        throw notLabelBytes(from);
      }
      from = to;
    }
    return new Label(copy);
  }

  private static IllegalArgumentException notLabelBytes(int offset) {
    return new IllegalArgumentException("not the byte form of a label: bad step at byte " + offset);
  }

  /**
   * Returns the byte form, which sorts in document order and starts with the byte form of each
   * ancestor. It can serve as a Lucene term or sort key.
   */
  public BytesRef toBytes() {
    return new BytesRef(bytes.clone());
  }

  /** Returns the end of the step, with any attribute mark, that starts at an offset. */
  private int stepEnd(int from) {
    return StepBytes.end(bytes, bytes[from] == StepBytes.ATTRIBUTE ? from + 1 : from, bytes.length);
  }

  private int lastStepStart() {
    int last = 0;
    for (int from = 0; from < bytes.length; from = stepEnd(from)) {
      last = from;
    }
    return last;
  }

  /** Returns the steps from the top down, each as in the text form; none for the document. */
  public List<String> steps() {
    List<String> steps = new ArrayList<>();
    for (int from = 0; from < bytes.length; from = stepEnd(from)) {
      steps.add(
          bytes[from] == StepBytes.ATTRIBUTE
              ? "@" + StepBytes.read(bytes, from + 1, stepEnd(from))
              : StepBytes.read(bytes, from, stepEnd(from)));
    }
    return List.copyOf(steps);
  }

  /** Returns the parent's label, or null for the document. */
  public @Nullable Label parent() {
    return bytes.length == 0 ? null : new Label(Arrays.copyOf(bytes, lastStepStart()));
  }

  /** Tells whether this names an attribute. */
  public boolean isAttribute() {
    return bytes.length > 0 && bytes[lastStepStart()] == StepBytes.ATTRIBUTE;
  }

  /** Tells whether the other node is below this one. An element is its attributes' parent. */
  public boolean isAncestorOf(Label other) {
    return bytes.length < other.bytes.length
        && Arrays.equals(bytes, 0, bytes.length, other.bytes, 0, bytes.length);
  }

  /** Tells whether the other node is directly below this one. */
  public boolean isParentOf(Label other) {
    return isAncestorOf(other) && other.stepEnd(bytes.length) == other.bytes.length;
  }

  /** Tells whether both are different children of one parent. As in XPath, attributes are not. */
  public boolean isSiblingOf(Label other) {
    Label parent = parent();
    return parent != null
        && parent.isParentOf(other)
        && !equals(other)
        && !isAttribute()
        && !other.isAttribute();
  }

  /** Compares in document order. */
  @Override
  public int compareTo(Label other) {
    return Arrays.compareUnsigned(bytes, other.bytes);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Label label && Arrays.equals(bytes, label.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }

  /** Returns the text form, which {@link #parse} reads. */
  @Override
  public String toString() {
    return bytes.length == 0 ? "/" : String.join(".", steps());
  }
}
