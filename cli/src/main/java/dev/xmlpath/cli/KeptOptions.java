package dev.xmlpath.cli;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlIndex.Storage;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.label.LabelKind;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that an index keeps. Null stands for one that was not given. */
final class KeptOptions {
  @Option(
      names = "--analyzer",
      paramLabel = "NAME",
      description = "How text becomes words: standard (the default), english, german, cjk, ...")
  @Nullable String analyzer;

  @Option(
      names = "--fold",
      negatable = true,
      description = "Accents do not count, unless a query says that they do.")
  @Nullable Boolean fold;

  @Option(
      names = "--markup",
      paramLabel = "NAME",
      description = "Inline and aside rules for tei, jats, docbook, dita or html; or none.")
  @Nullable String markup;

  @Option(
      names = "--inline",
      split = ",",
      paramLabel = "NAME",
      description = "Elements whose tags do not end a word: hi, choice/corr, lb[@break='no'].")
  @Nullable List<String> inline;

  @Option(
      names = "--skip",
      split = ",",
      paramLabel = "NAME",
      description = "Elements whose text gives no words.")
  @Nullable List<String> skip;

  @Option(
      names = "--aside",
      split = ",",
      paramLabel = "NAME",
      description = "Elements whose words stand outside the running text, such as notes.")
  @Nullable List<String> aside;

  @Option(
      names = "--levels",
      paramLabel = "K",
      description = "Index parent-child paths of up to K names (default: 2).")
  @Nullable Integer levels;

  @Option(
      names = "--labels",
      paramLabel = "KIND",
      description = "fxe (the default), dewey or none.")
  @Nullable LabelKind labels;

  @Option(names = "--codec", paramLabel = "NAME", description = "xmlpath (the default) or stock.")
  @Nullable Storage codec;

  boolean anyGiven() {
    return analyzer != null
        || inline != null
        || skip != null
        || aside != null
        || markup != null
        || fold != null
        || levels != null
        || labels != null
        || codec != null;
  }

  XmlOptions over(XmlOptions base) {
    XmlOptions options = analyzer == null ? base : base.withAnalyzer(analyzer);
    options = inline == null ? options : options.withInline(rules(inline));
    options = skip == null ? options : options.withSkipped(rules(skip));
    options = aside == null ? options : options.withAside(rules(aside));
    options = markup == null ? options : options.withMarkup(markup.equals("none") ? "" : markup);
    options = fold == null ? options : options.withFold(fold);
    options = labels == null ? options : options.withLabels(labels);
    return levels == null || levels == base.levels() ? options : options.withLevels(levels);
  }

  /** An empty argument stands for no rules. */
  private static List<String> rules(List<String> given) {
    return given.stream().filter(rule -> !rule.isEmpty()).toList();
  }

  Storage over(Storage base) {
    return codec == null ? base : codec;
  }

  /** Refuses options that differ from those of an index with documents. */
  void requireSame(XmlIndex index) throws IOException {
    XmlOptions kept = index.options();
    if (!over(kept).marker().equals(kept.marker()) || over(index.storage()) != index.storage()) {
      throw new IllegalArgumentException(
          "the index was made with other options, which 'xmlpath check' shows; leave them out,"
              + " change them with 'xmlpath reindex', or index into a new folder");
    }
  }
}
