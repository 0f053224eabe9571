package dev.xmlpath.xml;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Charges a budget for what the internal subset will expand to, before Woodstox expands it: it lets
 * nobody watch while it reads a DTD. Parameter entities between declarations count, and entities in
 * attribute defaults.
 */
final class SubsetMeter {
  private static final Pattern CHARACTER =
      Pattern.compile("&#(?:0*+([0-9]{1,7})|x0*+(\\p{XDigit}{1,6}));");
  private static final Pattern ENTITY = Pattern.compile("&([^&;]++);");

  private final Budget budget;
  private final boolean xml11;

  /** The text of each entity; "" for an external one. A parameter entity's name starts with %. */
  private final Map<String, String> entities = new HashMap<>();

  private final Set<String> open = new HashSet<>();

  private SubsetMeter(Budget budget, boolean xml11) {
    this.budget = budget;
    this.xml11 = xml11;
  }

  static void charge(String subset, Budget budget, boolean xml11) throws Refusal {
    new SubsetMeter(budget, xml11).declarations(subset);
  }

  private void declarations(String text) throws Refusal {
    DtdScanner scanner = new DtdScanner(text, 0);
    for (DtdScanner.Part part; (part = scanner.next()) != DtdScanner.Part.END; ) {
      switch (part) {
        case DECLARATION -> declare(scanner.words());
        case REFERENCE -> expand("%" + scanner.words().get(0));
        case SECTION -> throw new Refusal("the internal subset may not have conditional sections");
        default -> {}
      }
    }
  }

  private void declare(List<String> words) throws Refusal {
    String keyword = words.isEmpty() ? "" : words.get(0);
    for (String word : words) {
      if (word.length() > 1 && word.charAt(0) == '%') {
        throw referenceInDeclaration();
      } else if (keyword.equals("ATTLIST") && DtdScanner.isQuote(word.charAt(0))) {
        replaceCharacters(word);
        references(word);
      }
    }
    int name = words.size() > 1 && words.get(1).equals("%") ? 2 : 1;
    if (keyword.equals("ENTITY") && words.size() > name + 1) {
      String value = words.get(name + 1);
      String literal = DtdScanner.isQuote(value.charAt(0)) ? DtdScanner.unquote(value) : "";
      if (literal.indexOf('%') >= 0) {
        throw referenceInDeclaration();
      }
      entities.putIfAbsent((name == 2 ? "%" : "") + words.get(name), replaceCharacters(literal));
    }
  }

  /** Woodstox allows these within a parameter entity, where they double its text at each level. */
  private static Refusal referenceInDeclaration() {
    return new Refusal(
        "a declaration in the internal subset may not refer to a parameter entity;"
            + " write a percent sign as &#37;");
  }

  private void references(String text) throws Refusal {
    for (Matcher reference = ENTITY.matcher(text); reference.find(); ) {
      expand(reference.group(1));
    }
  }

  private void expand(String name) throws Refusal {
    String text = entities.get(name);
    // Woodstox refuses an entity within itself, and deep nesting.
    if (text != null && open.size() <= Parsers.MAX_ENTITY_DEPTH && open.add(name)) {
      budget.expand(text.length());
      if (name.startsWith("%")) {
        declarations(text);
      } else {
        references(text);
      }
      open.remove(name);
    }
  }

  private String replaceCharacters(String literal) throws Refusal {
    StringBuilder text = new StringBuilder();
    int copied = 0;
    for (Matcher reference = CHARACTER.matcher(literal); reference.find(); ) {
      String decimal = reference.group(1);
      int code =
          decimal != null ? Integer.parseInt(decimal) : Integer.parseInt(reference.group(2), 16);
      if (Character.isValidCodePoint(code)) {
        String character = Character.toString(code);
        FifthEdition.checkText(character, xml11);
        text.append(literal, copied, reference.start()).append(character);
        copied = reference.end();
      }
    }
    return text.append(literal, copied, literal.length()).toString();
  }
}
