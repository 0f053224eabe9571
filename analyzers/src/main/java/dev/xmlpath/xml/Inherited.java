package dev.xmlpath.xml;

import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What an element inherits, and must take along when XInclude moves it under another parent. */
record Inherited(Map<String, String> namespaces, String base, @Nullable String language) {
  static Inherited of(String url) {
    return new Inherited(Map.of(), url, null);
  }

  /** The scope within a child element. */
  Inherited enter(StartTag tag) {
    String ownBase = tag.value("xml", "base");
    String ownLanguage = tag.value("xml", "lang");
    if (tag.namespaces().isEmpty() && ownBase == null && ownLanguage == null) {
      return this;
    }
    Map<String, String> all = new LinkedHashMap<>(namespaces);
    all.putAll(tag.namespaces());
    URI resolved = ownBase == null || ownBase.isEmpty() ? null : LocalFiles.resolve(base, ownBase);
    return new Inherited(
        all,
        resolved == null ? base : resolved.toString(),
        ownLanguage == null ? language : ownLanguage);
  }

  /** Rewrites the tag of an element that has the scope {@code own}, to stand in this one. */
  StartTag adopt(StartTag tag, Inherited own) {
    Map<String, String> declared = new LinkedHashMap<>(own.namespaces);
    declared.putIfAbsent("", "");
    declared.entrySet().removeIf(d -> d.getValue().equals(namespaces.getOrDefault(d.getKey(), "")));
    StartTag moved = new StartTag(tag.prefix(), tag.uri(), tag.local(), declared, tag.attributes());
    if (own.language != null
        && !own.language.equals(language)
        && tag.value("xml", "lang") == null) {
      moved = moved.withXml("lang", own.language);
    }
    // Within one folder, references mean the same as they did.
    String relative = relative(own.base);
    boolean needed = relative.contains("/") || tag.value("xml", "base") != null;
    return needed ? moved.withXml("base", relative) : moved;
  }

  /** Spells a URL from this base, so that no path of this machine gets into a document. */
  private String relative(String url) {
    URI from = LocalFiles.resolve(base, base);
    URI to = LocalFiles.resolve(url, url);
    if (from == null || to == null || !LocalFiles.isLocal(from) || !LocalFiles.isLocal(to)) {
      return url;
    }
    List<String> here = List.of(from.getRawPath().split("/", -1));
    List<String> there = List.of(to.getRawPath().split("/", -1));
    int shared = 0;
    while (shared < Math.min(here.size(), there.size()) - 1
        && here.get(shared).equals(there.get(shared))) {
      shared++;
    }
    return "../".repeat(here.size() - 1 - shared)
        + String.join("/", there.subList(shared, there.size()));
  }
}
