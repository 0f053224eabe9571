package dev.xmlpath.internal.saxon;

import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.str.StringView;
import net.sf.saxon.value.BooleanValue;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.Int64Value;
import net.sf.saxon.value.SequenceExtent;
import net.sf.saxon.value.StringValue;

/** Java's values as those of a variable. */
public final class VariableValues {
  private VariableValues() {}

  /**
   * A string is untyped, like text in a document, so it takes the type that a declaration asks for.
   *
   * @throws IllegalArgumentException for anything but strings, numbers, booleans and lists of them
   */
  public static GroundedValue of(Object value) {
    if (value instanceof String string) {
      return StringValue.makeUntypedAtomic(StringView.tidy(string));
    } else if (value instanceof Boolean truth) {
      return BooleanValue.get(truth);
    } else if (value instanceof Integer || value instanceof Long) {
      return Int64Value.makeIntegerValue(((Number) value).longValue());
    } else if (value instanceof Number number) {
      return new DoubleValue(number.doubleValue());
    } else if (value instanceof List<?> list) {
      List<Item> items = new ArrayList<>();
      list.forEach(member -> of(member).asIterable().forEach(items::add));
      return SequenceExtent.makeSequenceExtent(items);
    }
    throw new IllegalArgumentException(
        "a variable takes a string, a number, a boolean or a list of them, not a "
            + value.getClass().getName());
  }
}
