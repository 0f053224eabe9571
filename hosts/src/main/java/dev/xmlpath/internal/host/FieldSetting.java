package dev.xmlpath.internal.host;

import dev.xmlpath.analysis.XmlOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;

/**
 * A parameter of an XML field. An adapter declares {@link #ALL} to its server, and so needs no
 * change when one is added.
 *
 * @param parser takes the name and what a mapping's JSON gives, and returns what JSON can write
 * @param mayBecome whether an index that has the first value may change to the second
 */
public record FieldSetting<T>(
    String name, T byDefault, BiFunction<String, Object, T> parser, BiPredicate<T, T> mayBecome) {

  public static final FieldSetting<String> ANALYZER = fixed("analyzer", "default", Values::string);
  public static final FieldSetting<String> SEARCH_ANALYZER =
      new FieldSetting<>("search_analyzer", "", Values::string, (before, after) -> true);
  public static final FieldSetting<Map<String, String>> LANGUAGES =
      fixed("languages", Map.of(), Values::stringMap);
  public static final FieldSetting<List<String>> INLINE = fixed("inline", List.of(), Values::names);
  public static final FieldSetting<List<String>> SKIP = fixed("skip", List.of(), Values::names);
  public static final FieldSetting<Integer> LEVELS =
      fixed("levels", XmlOptions.defaults().levels(), Values::integer);
  public static final FieldSetting<String> LABELS = fixed("labels", "fxe", Values::string);
  public static final FieldSetting<List<String>> ASIDE = fixed("aside", List.of(), Values::names);
  public static final FieldSetting<String> MARKUP = fixed("markup", "", Values::string);
  public static final FieldSetting<Boolean> FOLD = fixed("fold", false, Values::truth);
  public static final FieldSetting<Boolean> STORE = fixed("store", false, Values::truth);
  public static final FieldSetting<Map<String, String>> EXTRACT =
      fixed("extract", Map.of(), Values::stringMap);
  public static final FieldSetting<Map<String, String>> NAMESPACES =
      fixed("namespaces", Map.of(), Values::stringMap);
  public static final FieldSetting<String> DEFAULT_NAMESPACE =
      fixed("default_namespace", "", Values::string);

  /** In the order in which a mapping is written, which nodes of different releases compare. */
  public static final List<FieldSetting<?>> ALL = all();

  /** Gives each setting's value. */
  public interface Source {
    /** The value as it was given or parsed, or else the default. */
    Object valueOf(FieldSetting<?> setting);
  }

  private static List<FieldSetting<?>> all() {
    List<FieldSetting<?>> all = new ArrayList<>();
    all.addAll(List.of(ANALYZER, SEARCH_ANALYZER, LANGUAGES, INLINE, SKIP, LEVELS, LABELS));
    all.addAll(List.of(ASIDE, MARKUP, FOLD, STORE, EXTRACT, NAMESPACES, DEFAULT_NAMESPACE));
    Limit.ofDocuments().forEach(limit -> all.add(of(limit)));
    return List.copyOf(all);
  }

  private static <T> FieldSetting<T> fixed(
      String name, T byDefault, BiFunction<String, Object, T> parser) {
    return new FieldSetting<>(name, byDefault, parser, Object::equals);
  }

  /** A limit may only rise: a shard that recovers must take again what it took before. */
  public static FieldSetting<Long> of(Limit limit) {
    return new FieldSetting<>(
        Dialect.JSON.name(limit),
        limit.byDefault(),
        (name, value) -> limit.parse(value, Dialect.JSON),
        (before, after) -> after >= before);
  }

  public T parse(Object value) {
    return parser.apply(name, value);
  }

  public T in(Source source) {
    return parse(source.valueOf(this));
  }

  public boolean mayChange(Object before, Object after) {
    return mayBecome.test(parse(before), parse(after));
  }
}
