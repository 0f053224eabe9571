package dev.xmlpath.solr;

import dev.xmlpath.internal.host.Dialect;
import dev.xmlpath.internal.host.FieldSetting;
import dev.xmlpath.internal.host.Limit;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The attributes of an {@link XmlFieldType}, as the settings that all hosts share. */
final class TypeAttributes implements FieldSetting.Source {
  /** Commas and spaces, except in the URI of {@code Q{uri}name} and in a test of an attribute. */
  private static final Pattern SEPARATOR = Pattern.compile("[,\\s]+(?![^{]*}|[^\\[]*])");

  // A quarter of the defaults, because Solr starts with 256 KB stacks.
  private static final long NESTING = 25;
  private static final long CHAIN = 200;

  private final Map<String, Object> settings = new HashMap<>();
  private final Map<Limit, Long> limits = new EnumMap<>(Limit.class);

  /** Removes those that it knows, since Solr refuses any that are left. */
  TypeAttributes(String typeName, Map<String, String> args) {
    settings.put(FieldSetting.ANALYZER.name(), typeName);
    for (FieldSetting<?> each :
        List.of(FieldSetting.INLINE, FieldSetting.SKIP, FieldSetting.ASIDE)) {
      put(each, list(args.remove(each.name())));
    }
    for (FieldSetting<?> each :
        List.of(FieldSetting.LEVELS, FieldSetting.LABELS, FieldSetting.MARKUP, FieldSetting.FOLD)) {
      put(each, args.remove(each.name()));
    }
    put(FieldSetting.LANGUAGES, languages(args.remove("languages")));
    put(FieldSetting.DEFAULT_NAMESPACE, args.remove("defaultNs"));
    put(FieldSetting.NAMESPACES, removeAll("ns.", args));
    put(FieldSetting.EXTRACT, removeAll("extract.", args));
    for (Limit limit : Limit.values()) {
      String value = args.remove(Dialect.SOLR.name(limit));
      if (value != null) {
        limits.put(limit, limit.parse(value, Dialect.SOLR));
        put(FieldSetting.of(limit), value);
      }
    }
    limits.putIfAbsent(Limit.MAX_QUERY_NESTING, NESTING);
    limits.putIfAbsent(Limit.MAX_QUERY_CHAIN, CHAIN);
    // Not a share of this node's heap: every replica must judge a delete alike.
    limits.putIfAbsent(Limit.MAX_QUERY_MEMORY, Math.max(1, limit(Limit.ASSUMED_HEAP) / 4));
  }

  private void put(FieldSetting<?> setting, @Nullable Object value) {
    if (value != null) {
      settings.put(setting.name(), value);
    }
  }

  private static List<String> list(@Nullable String text) {
    return text == null
        ? List.of()
        : SEPARATOR.splitAsStream(text).filter(item -> !item.isEmpty()).toList();
  }

  private static Map<String, String> languages(@Nullable String text) {
    Map<String, String> types = new TreeMap<>();
    for (String entry : list(text)) {
      String[] parts = entry.split("=", -1);
      if (parts.length != 2) {
        throw new IllegalArgumentException(
            "write languages as de=text_de,ja=text_ja, not '" + entry + "'");
      }
      types.put(parts[0], parts[1]);
    }
    return types;
  }

  private static Map<String, String> removeAll(String prefix, Map<String, String> args) {
    Map<String, String> found = new TreeMap<>();
    for (String name : List.copyOf(args.keySet())) {
      if (name.startsWith(prefix)) {
        found.put(name.substring(prefix.length()), Objects.requireNonNull(args.remove(name)));
      }
    }
    return found;
  }

  @Override
  public Object valueOf(FieldSetting<?> setting) {
    return settings.getOrDefault(setting.name(), setting.byDefault());
  }

  long limit(Limit limit) {
    return limits.getOrDefault(limit, limit.byDefault());
  }
}
