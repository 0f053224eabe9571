package dev.xmlpath.internal.text;

import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.xpath.XPathException;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;

/** The words that may stand at one position. Equal patterns share their postings. */
public sealed interface WordPattern {

  /** Receives an enum that is on a term. */
  interface TermSink {
    void accept(TermsEnum term) throws IOException;
  }

  boolean matches(BytesRef word);

  /** Finds every matching word of the text, or of attributes. None is left out. */
  void expand(Terms terms, boolean attributes, Runnable poll, TermSink sink) throws IOException;

  static WordPattern anyOf(List<WordPattern> patterns) {
    List<WordPattern> distinct = patterns.stream().distinct().toList();
    return distinct.size() == 1 ? distinct.get(0) : new Stack(distinct);
  }

  /** One word. */
  record Exact(BytesRef word) implements WordPattern {
    @Override
    public boolean matches(BytesRef other) {
      return word.bytesEquals(other);
    }

    @Override
    public void expand(Terms terms, boolean attributes, Runnable poll, TermSink sink)
        throws IOException {
      TermsEnum found = terms.iterator();
      if (found.seekExact(attributes ? XmlTerms.attributeWord(word) : word)) {
        sink.accept(found);
      }
    }

    @Override
    public String toString() {
      return Term.toString(word);
    }
  }

  /** Words that the analyzer puts at one position, such as synonyms. */
  record Stack(List<WordPattern> patterns) implements WordPattern {
    @Override
    public boolean matches(BytesRef word) {
      return patterns.stream().anyMatch(pattern -> pattern.matches(word));
    }

    @Override
    public void expand(Terms terms, boolean attributes, Runnable poll, TermSink sink)
        throws IOException {
      for (WordPattern pattern : patterns) {
        pattern.expand(terms, attributes, poll, sink);
      }
    }

    @Override
    public String toString() {
      return patterns.stream().map(Object::toString).collect(Collectors.joining("|", "(", ")"));
    }
  }

  /** The words whose common form fits an exact word, or a wildcard or fuzzy one. */
  record Lenient(WordPattern common, Leniency leniency) implements WordPattern {

    static BytesRef common(BytesRef word, Leniency leniency) {
      return new BytesRef(leniency.common(Term.toString(word)));
    }

    @Override
    public boolean matches(BytesRef word) {
      return common.matches(common(word, leniency));
    }

    @Override
    public void expand(Terms terms, boolean attributes, Runnable poll, TermSink sink)
        throws IOException {
      BytesRef head = attributes ? XmlTerms.attributeWordPrefix() : new BytesRef();
      String start =
          Term.toString(common instanceof Many many ? many.prefix : ((Exact) common).word);
      TermsEnum found = terms.iterator();
      for (BytesRef prefix :
          leniency.spellings(start, head, common instanceof Exact, found, poll)) {
        boolean any =
            common instanceof Exact
                ? found.seekExact(prefix)
                : found.seekCeil(prefix) != TermsEnum.SeekStatus.END;
        BytesRef term = any ? found.term() : null;
        while (term != null
            && StringHelper.startsWith(term, prefix)
            && (attributes || !XmlTerms.isReserved(term))) {
          poll.run();
          if (matches(
              new BytesRef(term.bytes, term.offset + head.length, term.length - head.length))) {
            sink.accept(found);
          }
          term = common instanceof Many ? found.next() : null;
        }
      }
    }

    @Override
    public String toString() {
      return common
          + (leniency.ofCase() ? "/case" : "")
          + (leniency.ofAccents() ? "/diacritics" : "");
    }
  }

  /** A wildcard or fuzzy word. It accepts only UTF-8, and so no reserved term. */
  record Many(String text, CompiledAutomaton automaton, BytesRef prefix) implements WordPattern {

    static Many of(String text, Supplier<Automaton> words) {
      try {
        Automaton automaton =
            Operations.removeDeadStates(
                Operations.determinize(words.get(), Operations.DEFAULT_DETERMINIZE_WORK_LIMIT));
        return new Many(
            text,
            new CompiledAutomaton(automaton, false, false),
            new BytesRef(Operations.getCommonPrefix(automaton)));
      } catch (TooComplexToDeterminizeException e) {
        XPathException error = new XPathException("the search word '" + text + "' is too complex");
        error.initCause(e);
        throw error;
      }
    }

    @Override
    public boolean matches(BytesRef word) {
      return automaton.runAutomaton.run(word.bytes, word.offset, word.length);
    }

    @Override
    public void expand(Terms terms, boolean attributes, Runnable poll, TermSink sink)
        throws IOException {
      if (attributes) {
        expandInAttributes(terms.iterator(), poll, sink);
        return;
      }
      for (TermsEnum found = automaton.getTermsEnum(terms); found.next() != null; poll.run()) {
        sink.accept(found);
      }
    }

    private void expandInAttributes(TermsEnum found, Runnable poll, TermSink sink)
        throws IOException {
      BytesRef start = XmlTerms.attributeWord(prefix);
      int head = start.length - prefix.length;
      BytesRef term = found.seekCeil(start) == TermsEnum.SeekStatus.END ? null : found.term();
      for (; term != null && StringHelper.startsWith(term, start); term = found.next()) {
        poll.run();
        if (automaton.runAutomaton.run(term.bytes, term.offset + head, term.length - head)) {
          sink.accept(found);
        }
      }
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
