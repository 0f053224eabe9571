package dev.xmlpath.internal.plan;

import dev.xmlpath.analysis.XmlOptions;
import org.jspecify.annotations.Nullable;

/**
 * What a plan depends on besides the expression and the leaf.
 *
 * @param nameField the field that {@code doc()} and {@code collection()} read
 * @param options how words were analyzed, where the index cannot say
 */
public record Settings(
    Strategy strategy, @Nullable String nameField, @Nullable XmlOptions options) {
  public static final Settings DEFAULT = new Settings(Strategy.COST, null, null);
}
