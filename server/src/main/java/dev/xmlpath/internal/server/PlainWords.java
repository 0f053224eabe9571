package dev.xmlpath.internal.server;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns words, as one types them into a search engine, into XPath.
 *
 * <p>The hits are <em>passages</em>: elements that have text of their own, and lie in no other that
 * has. So a paragraph is found whole, whatever of it is in italics.
 */
final class PlainWords {
  private static final Pattern PART = Pattern.compile("[\"“„«]([^\"“”»]+)[\"“”»]|[^\\s\"“”„«»]+");
  private static final Pattern LETTER = Pattern.compile("[\\p{L}\\p{N}\\p{So}]");
  private static final String PASSAGE =
      "[text()[normalize-space()]][not(ancestor::*[text()[normalize-space()]])]";

  /** Each word or quoted phrase, as a selection of {@code contains text}. */
  private final List<String> selections = new ArrayList<>();

  PlainWords(String typed) {
    for (Matcher part = PART.matcher(typed); part.find(); ) {
      String text = part.group(1) == null ? part.group() : part.group(1);
      if (text.matches("[\\p{L}\\p{M}\\p{N}]+\\*")) {
        selections.add(Request.literal(text.replace("*", ".*")) + " using wildcards");
      } else if (LETTER.matcher(text).find()) {
        selections.add(Request.literal(text));
      }
    }
    if (selections.isEmpty()) {
      throw new IllegalArgumentException("there is no word to search for");
    }
  }

  boolean areSeveral() {
    return selections.size() > 1;
  }

  /** What follows {@code contains text}, for all the words or for any. */
  String selection(boolean all) {
    return "("
        + String.join(all ? " ftand " : " ftor ", selections)
        + ") using diacritics insensitive";
  }

  /** All the words, as they were typed. */
  String exactXPath() {
    return "//*[. contains text " + String.join(" ftand ", selections) + "]";
  }

  String xpath(boolean all) {
    return "//*[. contains text " + selection(all) + "]" + PASSAGE;
  }
}
