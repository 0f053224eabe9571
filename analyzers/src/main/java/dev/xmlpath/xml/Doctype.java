package dev.xmlpath.xml;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A document type declaration, as it is written.
 *
 * @param text all of it, or what there is of it if the input ends first
 * @param headEnd the place in {@code text} of the {@code [} or {@code >} after the identifiers
 * @param subset the internal subset, without its brackets
 * @param publicId the public identifier, in its quotes
 * @param systemId the system identifier, in its quotes
 */
record Doctype(
    String text, int headEnd, String subset, @Nullable String publicId, @Nullable String systemId) {

  /** Reads the declaration that starts at {@code from}. */
  static Doctype scan(String head, int from) {
    DtdScanner scanner = new DtdScanner(head, from);
    scanner.next();
    List<String> words = scanner.words();
    boolean isPublic = words.size() == 5 && words.get(2).equals("PUBLIC");
    boolean isSystem = words.size() == 4 && words.get(2).equals("SYSTEM");
    String last = words.get(words.size() - 1);
    String systemId = (isPublic || isSystem) && DtdScanner.isQuote(last.charAt(0)) ? last : null;
    String publicId = isPublic ? words.get(3) : null;
    int headEnd = scanner.position() - 1;
    int end = scanner.position();
    String subset = "";
    if (head.charAt(headEnd) == '[') {
      DtdScanner.Part part;
      do {
        part = scanner.next();
      } while (part != DtdScanner.Part.BRACKET && part != DtdScanner.Part.END);
      subset = head.substring(end, scanner.position() - (part == DtdScanner.Part.END ? 0 : 1));
      end = DtdScanner.after(head, ">", scanner.position());
    }
    return new Doctype(head.substring(from, end), headEnd - from, subset, publicId, systemId);
  }
}
