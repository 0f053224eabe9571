package dev.xmlpath.internal.token;

import dev.xmlpath.internal.tree.PerVocabulary;
import dev.xmlpath.internal.tree.TreeReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What the rules make of the elements of a tree, as bits. For one thread. */
public final class ElementRoles {

  public static final int INLINE = 1;
  public static final int SKIPPED = 2;
  public static final int ASIDE = 4;

  /** Inline by a test of an attribute. If it is empty, it stands where a word is broken. */
  static final int JOINING = 8;

  private static final int MOST_KEPT = 64;

  /** A highlight or a search starts anew for each hit or leaf, and should not parse rules. */
  private static final Map<List<Set<String>>, Map<String, List<Grant>>> PARSED =
      new ConcurrentHashMap<>();

  private record Grant(ElementRule rule, int roles) {}

  /** The roles that a name decides, and the rules that need a look at the element. */
  private record TypeRules(int certain, List<Grant> conditional) {}

  private final TreeReader tree;
  private final boolean mayJoin;
  private final Map<String, List<Grant>> byName;

  private final PerVocabulary<@Nullable TypeRules[]> known =
      new PerVocabulary<>(types -> new TypeRules[types.size()]);
  private @Nullable TypeRules[] byType = {};

  public ElementRoles(WordRules rules, TreeReader tree) {
    this.tree = tree;
    if (PARSED.size() > MOST_KEPT) {
      PARSED.clear();
    }
    byName =
        PARSED.computeIfAbsent(
            List.of(rules.inline(), rules.skipped(), rules.aside()), ElementRoles::parse);
    mayJoin = rules.inline().stream().anyMatch(rule -> rule.endsWith("]"));
  }

  private static Map<String, List<Grant>> parse(List<Set<String>> lists) {
    Map<String, List<Grant>> byName = new HashMap<>();
    for (int i = 0; i < lists.size(); i++) {
      int role = 1 << i;
      for (String text : lists.get(i)) {
        ElementRule rule = ElementRule.parse(text);
        int roles = role == INLINE && rule.self().attribute() != null ? INLINE | JOINING : role;
        byName
            .computeIfAbsent(rule.self().local(), name -> new ArrayList<>())
            .add(new Grant(rule, roles));
      }
    }
    return byName;
  }

  /** Call when the reader has moved to another tree. */
  public void reset() {
    if (!byName.isEmpty()) {
      byType = known.get(tree.vocabulary());
    }
  }

  /** Whether any rule names milestones that join words. */
  boolean mayJoin() {
    return mayJoin;
  }

  /** The roles of any node; only an element has some. */
  public int of(int node) {
    if (byName.isEmpty()) {
      return 0;
    }
    int type = tree.type(node);
    TypeRules rules = byType[type];
    if (rules == null) {
      rules = rulesOf(type);
      byType[type] = rules;
    }
    int roles = rules.certain;
    for (int i = 0; i < rules.conditional.size(); i++) {
      Grant grant = rules.conditional.get(i);
      roles |= grant.rule.holds(tree, node) ? grant.roles : 0;
    }
    return roles;
  }

  private TypeRules rulesOf(int type) {
    int certain = 0;
    List<Grant> conditional = new ArrayList<>();
    for (String name : List.of(tree.localName(type), "*")) {
      for (Grant grant : byName.getOrDefault(name, List.of())) {
        if (grant.rule.self().names(tree, type)) {
          if (grant.rule.isPlain()) {
            certain |= grant.roles;
          } else {
            conditional.add(grant);
          }
        }
      }
    }
    return new TypeRules(certain, conditional);
  }

  /** The nearest aside at or above a node, or 0. */
  public int asideAt(int node) {
    int above = node;
    while (above > 0 && (of(above) & ASIDE) == 0) {
      above = tree.parent(above);
    }
    return above;
  }
}
