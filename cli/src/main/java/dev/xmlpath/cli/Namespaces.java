package dev.xmlpath.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** {@code --ns} and {@code --default-ns}. */
final class Namespaces {
  @Option(
      names = "--ns",
      paramLabel = "PREFIX=URI",
      description = "Bind a prefix. Those that the documents declare are bound already.")
  Map<String, String> prefixes = new LinkedHashMap<>();

  @Option(
      names = "--default-ns",
      paramLabel = "URI",
      description = "The namespace of element names without a prefix.")
  String unprefixed = "";

  /** The bindings, with "" for the default namespace. */
  Map<String, String> all() {
    Map<String, String> all = new LinkedHashMap<>(prefixes);
    all.put("", unprefixed);
    return all;
  }
}
