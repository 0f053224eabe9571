package dev.xmlpath.internal.xdm;

import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.Vocabulary;
import net.sf.saxon.om.FingerprintedQName;
import net.sf.saxon.om.NamePool;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.NoNamespaceName;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.type.Type;

/** The types of one vocabulary, as Saxon knows kinds and names. Immutable. */
public final class NodeNames {
  /** Saxon's number for each of {@link Kinds}. */
  private static final short[] KINDS = {
    Type.DOCUMENT,
    Type.ELEMENT,
    Type.TEXT,
    Type.COMMENT,
    Type.PROCESSING_INSTRUCTION,
    Type.ATTRIBUTE,
    Type.NAMESPACE
  };

  private static final int KIND_BITS = 4;

  final Vocabulary vocabulary;

  /** For each type its kind and fingerprint in one number, so that one comparison tests both. */
  final int[] codes;

  private final NodeName[] names;

  public NodeNames(Vocabulary vocabulary, NamePool pool) {
    this.vocabulary = vocabulary;
    codes = new int[vocabulary.size()];
    names = new NodeName[codes.length];
    for (int type = 0; type < codes.length; type++) {
      int kind = vocabulary.kind(type);
      String local = vocabulary.localName(type);
      if (kind == Kinds.ELEMENT || kind == Kinds.ATTRIBUTE || kind == Kinds.INSTRUCTION) {
        NamespaceUri uri = NamespaceUri.of(vocabulary.uri(type));
        int fingerprint = pool.allocateFingerprint(uri, local);
        names[type] = new FingerprintedQName(vocabulary.prefix(type), uri, local, fingerprint);
        codes[type] = code(KINDS[kind], fingerprint);
      } else {
        names[type] = new NoNamespaceName(local);
        codes[type] = code(KINDS[kind], -1);
      }
    }
  }

  /** The fingerprint is -1 for a node without a name. */
  static int code(int kind, int fingerprint) {
    return (fingerprint + 1) << KIND_BITS | kind;
  }

  static int kind(int code) {
    return code & ((1 << KIND_BITS) - 1);
  }

  static int fingerprint(int code) {
    return (code >>> KIND_BITS) - 1;
  }

  NodeName name(int type) {
    return names[type];
  }
}
