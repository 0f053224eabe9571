package dev.xmlpath.internal.pushdown;

import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.syntax.Comparison;
import dev.xmlpath.internal.xdm.Execution;
import dev.xmlpath.internal.xdm.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.elab.PullEvaluator;
import net.sf.saxon.lib.ConversionRules;
import net.sf.saxon.om.FocusIterator;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.trans.UncheckedXPathException;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.iter.ListIterator;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.Int64Value;
import net.sf.saxon.value.StringValue;
import org.jspecify.annotations.Nullable;

/**
 * The items of a sequence with their keys. It answers only comparisons of strings with strings and
 * of numbers with numbers, which cannot fail; any other is Saxon's to answer or refuse.
 */
final class KeyTable {
  /** Up to here every integer is a double. */
  private static final long EXACT_DOUBLES = 1L << 53;

  private final List<Item> items = new ArrayList<>();

  /** One entry for each key of each item, in the items' order. */
  private final List<AtomicValue> keys = new ArrayList<>();

  private final NodeSet owners = new NodeSet();

  /** Whether an untyped value takes the type of the other side, as with {@code =}. */
  private final boolean general;

  private final ConversionRules rules;
  private final Watch watch;
  private boolean allStrings = true;
  private boolean anyUntyped;
  private boolean triedNumbers;
  private double @Nullable [] numbers;
  private @Nullable Chains byString;
  private @Nullable Chains byNumber;

  /** For each key its first entry, and for each entry the next with its key, or -1. */
  private final class Chains {
    final Map<Object, Integer> first = new HashMap<>(2 * keys.size());
    final int[] next = new int[keys.size()];

    Chains(IntFunction<Object> key) {
      for (int entry = next.length - 1; entry >= 0; entry--) {
        watch.step();
        Integer later = first.put(key.apply(entry), entry);
        next[entry] = later == null ? -1 : later;
      }
    }

    void addOwners(Object key, NodeSet found) {
      for (int entry = first.getOrDefault(key, -1); entry >= 0; entry = next[entry]) {
        found.add(owners.get(entry));
      }
    }
  }

  private KeyTable(boolean general, XPathContext context) throws XPathException {
    this.general = general;
    rules = context.getConfiguration().getConversionRules();
    watch = Execution.of(context).watch();
  }

  /** Returns null if some key is an error, which a filter that is not read to its end may miss. */
  static @Nullable KeyTable of(
      SequenceIterator sequence, PullEvaluator key, boolean general, XPathContext context)
      throws XPathException {
    KeyTable table = new KeyTable(general, context);
    XPathContext inner = context.newMinorContext();
    FocusIterator focus = inner.trackFocus(sequence);
    for (Item item; (item = focus.next()) != null; ) {
      table.watch.step();
      try {
        SequenceIterator values = key.iterate(inner);
        for (Item value; (value = values.next()) != null; ) {
          table.add((AtomicValue) value);
        }
      } catch (XPathException | UncheckedXPathException e) {
        return null;
      }
      table.items.add(item);
    }
    return table;
  }

  private void add(AtomicValue key) {
    keys.add(key);
    owners.add(items.size());
    allStrings &= key instanceof StringValue;
    anyUntyped |= key.isUntypedAtomic();
  }

  boolean isEmpty() {
    return items.isEmpty();
  }

  /** The items with a key that compares so with any probe, or null if the table cannot say. */
  @Nullable SequenceIterator find(Comparison operator, SequenceIterator probes) {
    NodeSet found = new NodeSet();
    for (Item probe; (probe = probes.next()) != null; ) {
      if (!addMatches(operator, (AtomicValue) probe, found)) {
        return null;
      }
    }
    if (!found.isAscending()) {
      Arrays.sort(found.array(), 0, found.size());
    }
    List<Item> matches = new ArrayList<>(found.size());
    for (int i = 0; i < found.size(); i++) {
      if (i == 0 || found.get(i) != found.get(i - 1)) {
        matches.add(items.get(found.get(i)));
      }
    }
    return new ListIterator.Of<>(matches);
  }

  private boolean addMatches(Comparison operator, AtomicValue probe, NodeSet found) {
    if (allStrings && probe instanceof StringValue) {
      if (operator != Comparison.EQ) {
        return false;
      }
      if (byString == null) {
        byString = new Chains(entry -> keys.get(entry).getUnicodeStringValue());
      }
      byString.addOwners(probe.getUnicodeStringValue(), found);
      return true;
    }
    double number = anyUntyped && probe.isUntypedAtomic() ? Double.NaN : number(probe);
    double[] all = Double.isNaN(number) ? null : numbers();
    if (all == null) {
      return false;
    } else if (operator == Comparison.EQ) {
      if (byNumber == null) {
        byNumber = new Chains(entry -> all[entry]);
      }
      byNumber.addOwners(number, found);
    } else {
      watch.steps(all.length >>> 6);
      for (int entry = 0; entry < all.length; entry++) {
        if (operator.test(all[entry], number)) {
          found.add(owners.get(entry));
        }
      }
    }
    return true;
  }

  /** Returns null unless every key is a number. */
  private double @Nullable [] numbers() {
    if (!triedNumbers) {
      triedNumbers = true;
      double[] all = keys.stream().mapToDouble(this::number).toArray();
      numbers = Arrays.stream(all).anyMatch(Double::isNaN) ? null : all;
    }
    return numbers;
  }

  /** A value as the double that it is compared as, with one zero; NaN if it is not. */
  private double number(AtomicValue value) {
    if (value instanceof DoubleValue number) {
      return number.getDoubleValue() + 0.0;
    } else if (value instanceof Int64Value integer) {
      long whole = integer.longValue();
      return -EXACT_DOUBLES < whole && whole < EXACT_DOUBLES ? (double) whole : Double.NaN;
    } else if (general && value.isUntypedAtomic()) {
      try {
        return rules.getStringToDoubleConverter().stringToNumber(value.getUnicodeStringValue())
            + 0.0;
      } catch (NumberFormatException notANumber) {
        return Double.NaN;
      }
    }
    return Double.NaN;
  }
}
