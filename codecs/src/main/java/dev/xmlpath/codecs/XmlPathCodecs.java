package dev.xmlpath.codecs;

import java.util.Set;
import java.util.function.Predicate;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;

/** Adds the {@link XmlPathPostingsFormat} to a codec. */
public final class XmlPathCodecs {

  private XmlPathCodecs() {}

  /**
   * Returns a codec that writes these fields in the {@code XmlPath} format and all else as {@code
   * base} does. It has the name of {@code base}, so the index opens with no further setting.
   *
   * @throws IllegalArgumentException if {@code base} does not choose its postings format per field,
   *     as Lucene's own codecs do
   */
  public static Codec forFields(Codec base, Set<String> fields) {
    return forFields(base, Set.copyOf(fields)::contains);
  }

  /** Like {@link #forFields(Codec, Set)}, for the fields whose names pass a test. */
  public static Codec forFields(Codec base, Predicate<String> isXml) {
    return with(new XmlPathPostingsFormat(), base, isXml);
  }

  /**
   * Returns a codec for a field whose every value is an {@code XmlField.abridged}. It puts back
   * what they leave out, so the index is the same, and built in half the time. Not part of the API.
   *
   * @hidden
   */
  public static Codec forAbridged(Codec base, String field) {
    return with(new XmlPathPostingsFormat(true), base, field::equals);
  }

  private static Codec with(PostingsFormat xml, Codec base, Predicate<String> isXml) {
    if (!(base.postingsFormat() instanceof PerFieldPostingsFormat others)) {
      throw new IllegalArgumentException(
          "codec "
              + base.getName()
              + " has one postings format for all fields, so it could not read what the XmlPath"
              + " format writes");
    }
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
    };
  }
}
