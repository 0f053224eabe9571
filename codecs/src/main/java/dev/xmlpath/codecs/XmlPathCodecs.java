package dev.xmlpath.codecs;

import java.util.Set;
import java.util.function.Predicate;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.StoredFieldsFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;

/** Adds the {@link XmlPathPostingsFormat} to a codec. */
public final class XmlPathCodecs {

  private XmlPathCodecs() {}

  /**
   * Returns a codec that writes these fields in the {@code XmlPath} format and all else as {@code
   * base} does. It has the name of {@code base}, so the index opens with no further setting.
   *
   * <p>It also lets an {@code XmlField} leave out the tokens that the format can make from the
   * tree. The index is the same, and built faster.
   *
   * @throws IllegalArgumentException if {@code base} does not choose its postings format per field,
   *     as Lucene's own codecs do
   */
  public static Codec forFields(Codec base, Set<String> fields) {
    return forFields(base, Set.copyOf(fields)::contains);
  }

  /**
   * Like {@link #forFields(Codec, Set)}, for the fields whose names pass a test. It must always
   * give a name the same answer.
   */
  public static Codec forFields(Codec base, Predicate<String> isXml) {
    if (!(base.postingsFormat() instanceof PerFieldPostingsFormat others)) {
      throw new IllegalArgumentException(
          "codec "
              + base.getName()
              + " has one postings format for all fields, so it could not read what the XmlPath"
              + " format writes");
    }
    PostingsFormat xml = new XmlPathPostingsFormat();
    StoredFieldsFormat storedFields = new AnnouncingStoredFields(base.storedFieldsFormat());
    PostingsFormat chooser =
        new PerFieldPostingsFormat() {
          @Override
          public PostingsFormat getPostingsFormatForField(String field) {
            return isXml.test(field) ? xml : others.getPostingsFormatForField(field);
          }
        };
    return new FilterCodec(base.getName(), base) {
      @Override
      public PostingsFormat postingsFormat() {
        return chooser;
      }

      @Override
      public StoredFieldsFormat storedFieldsFormat() {
        return storedFields;
      }
    };
  }
}
