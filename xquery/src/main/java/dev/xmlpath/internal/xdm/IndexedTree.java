package dev.xmlpath.internal.xdm;

import dev.xmlpath.internal.index.OpenDocument;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import net.sf.saxon.Configuration;
import net.sf.saxon.om.Durability;
import net.sf.saxon.om.NoElementsSpaceStrippingRule;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.SpaceStrippingRule;
import net.sf.saxon.om.TreeInfo;
import net.sf.saxon.type.Type;
import org.jspecify.annotations.Nullable;

/** A stored document as one of Saxon's trees. Its reader comes and goes; see {@link Execution}. */
public final class IndexedTree implements TreeInfo {
  /** Saxon orders trees by number, and counts its own from 0. */
  private static final long FIRST_NUMBER = 1L << 40;

  private final Execution execution;
  private final int rank;
  private @Nullable Reading reading;
  private @Nullable Map<String, Object> userData;

  /** The tree while it is open. Good only until another tree is opened. */
  record Reading(OpenDocument document, TreeReader reader, NodeNames names) {
    int code(int node) {
      return names.codes[reader.type(node)];
    }
  }

  IndexedTree(Execution execution, int rank) {
    this.execution = execution;
    this.rank = rank;
  }

  public Execution execution() {
    return execution;
  }

  public int rank() {
    return rank;
  }

  /** The document as the searcher numbers it. */
  public int doc() {
    return execution.catalog().doc(rank);
  }

  Reading reading() {
    return reading != null ? reading : open();
  }

  private Reading open() {
    try {
      OpenDocument document = execution.open(this);
      TreeReader reader = document.tree();
      reading = new Reading(document, reader, execution.names(reader.vocabulary()));
      return reading;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Gives up the handle. */
  @Nullable OpenDocument close() {
    Reading last = reading;
    reading = null;
    return last == null ? null : last.document;
  }

  public IndexedNode node(int number) {
    return new IndexedNode(this, number, IndexedNode.UNREAD);
  }

  public String uri() {
    try {
      return execution.catalog().uri(doc());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public IndexedNode getRootNode() {
    return new IndexedNode(this, 0, NodeNames.code(Type.DOCUMENT, -1));
  }

  @Override
  public Configuration getConfiguration() {
    return execution.configuration();
  }

  @Override
  public long getDocumentNumber() {
    return FIRST_NUMBER + rank;
  }

  @Override
  public boolean isFingerprinted() {
    return true;
  }

  @Override
  public @Nullable NodeInfo selectID(String id, boolean getParent) {
    int element = execution.elementWithId(this, id);
    return element < 0 ? null : node(element);
  }

  @Override
  public Iterator<String> getUnparsedEntityNames() {
    return Collections.emptyIterator();
  }

  @Override
  public String @Nullable [] getUnparsedEntity(String name) {
    return null;
  }

  @Override
  public void setSpaceStrippingRule(SpaceStrippingRule rule) {
    throw new UnsupportedOperationException("a stored document keeps its white space");
  }

  @Override
  public SpaceStrippingRule getSpaceStrippingRule() {
    return NoElementsSpaceStrippingRule.INSTANCE;
  }

  @Override
  public void setUserData(String key, Object value) {
    if (userData == null) {
      userData = new HashMap<>();
    }
    userData.put(key, value);
  }

  @Override
  public @Nullable Object getUserData(String key) {
    return userData == null ? null : userData.get(key);
  }

  @Override
  public Durability getDurability() {
    return Durability.LASTING;
  }
}
