package dev.xmlpath.analysis;

import dev.xmlpath.internal.token.PairPayload;
import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.label.Dewey;
import dev.xmlpath.label.Label;
import dev.xmlpath.label.LabelKind;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * What {@code PostingsEnum.getPayload()} says on an XML field: the label of the element that holds
 * a word, or the label and number of the node that another term lists.
 *
 * <pre>{@code
 * postings.nextPosition();
 * Label holder = XmlPayload.decode(term, postings.getPayload(), LabelKind.FXE).label().get();
 * }</pre>
 *
 * @param label present in a document with FXE labels
 * @param dewey present in a document with Dewey labels; an attribute has its element's
 * @param node the node's number in document order; absent for a word of the text
 */
public record XmlPayload(Optional<Label> label, Optional<Dewey> dewey, OptionalInt node) {

  /**
   * Decodes a payload. All is absent for the terms that belong to no node, such as the tree's.
   *
   * @param labels as in the options that the document was indexed with
   * @throws IllegalArgumentException if the bytes are no payload of that term
   */
  public static XmlPayload decode(BytesRef term, @Nullable BytesRef payload, LabelKind labels) {
    if (XmlTerms.isPair(term)) {
      PairPayload pair = new PairPayload();
      if (!pair.read(payload)) {
        throw new IllegalArgumentException("not the payload of a node: " + payload);
      }
      return of(pair.label(), labels, OptionalInt.of(pair.node()));
    }
    return payload == null || XmlTerms.isReserved(term)
        ? new XmlPayload(Optional.empty(), Optional.empty(), OptionalInt.empty())
        : of(payload, labels, OptionalInt.empty());
  }

  private static XmlPayload of(BytesRef label, LabelKind labels, OptionalInt node) {
    return new XmlPayload(
        labels == LabelKind.FXE ? Optional.of(Label.fromBytes(label)) : Optional.empty(),
        labels == LabelKind.DEWEY ? Optional.of(Dewey.fromBytes(label)) : Optional.empty(),
        node);
  }

  /** Whether a term of the field is a word of the text, and not one of the structure's terms. */
  public static boolean isWord(BytesRef term) {
    return !XmlTerms.isReserved(term);
  }
}
