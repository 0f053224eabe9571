package dev.xmlpath.xml;

import com.ctc.wstx.api.ReaderConfig;
import com.ctc.wstx.dtd.DTDSubset;
import com.ctc.wstx.ent.EntityDecl;
import com.ctc.wstx.ent.IntEntity;
import com.ctc.wstx.io.WstxInputSource;
import java.io.UncheckedIOException;
import java.util.Map;
import javax.xml.stream.XMLResolver;

/**
 * An internal entity that charges the budget for each use. Without it, the attributes of one tag
 * could fill the heap before Woodstox delivers anything to count.
 */
final class MeteredEntity extends IntEntity {
  private final IntEntity declared;

  private MeteredEntity(IntEntity declared) {
    super(
        declared.getLocation(),
        declared.getName(),
        null,
        declared.getReplacementChars(),
        declared.getLocation());
    this.declared = declared;
  }

  /**
   * Replaces a DTD's internal entities. One that this was done to is only read: it may be shared.
   */
  static void install(DTDSubset dtd, boolean xml11) {
    Map<String, EntityDecl> entities = dtd.getGeneralEntityMap();
    if (entities == null) {
      return;
    }
    for (Map.Entry<String, EntityDecl> entry : entities.entrySet()) {
      if (entry.getValue() instanceof IntEntity entity && !(entity instanceof MeteredEntity)) {
        MeteredEntity metered = new MeteredEntity(xml11 ? withReferences(entity) : entity);
        metered.mDeclaredExternally = entity.wasDeclaredExternally();
        entry.setValue(metered);
      }
    }
  }

  /** Woodstox takes a control character only as a reference, which its declaration has used up. */
  private static IntEntity withReferences(IntEntity entity) {
    StringBuilder text = new StringBuilder();
    for (char c : entity.getReplacementChars()) {
      text.append(FifthEdition.isControl(c) ? "&#" + (int) c + ";" : String.valueOf(c));
    }
    char[] chars = text.toString().toCharArray();
    return new IntEntity(entity.getLocation(), entity.getName(), null, chars, entity.getLocation());
  }

  @Override
  public WstxInputSource expand(
      WstxInputSource parent, XMLResolver resolver, ReaderConfig config, int version) {
    try {
      ((Entities) resolver).budget().expand(getReplacementChars().length);
    } catch (Refusal e) {
      throw new UncheckedIOException(e);
    }
    return declared.expand(parent, resolver, config, version);
  }
}
