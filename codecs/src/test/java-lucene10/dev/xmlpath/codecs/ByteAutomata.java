package dev.xmlpath.codecs;

import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.CompiledAutomaton;

/** Compiles an automaton over bytes, the way of Lucene 10. */
final class ByteAutomata {
  private ByteAutomata() {}

  static CompiledAutomaton compile(Automaton bytes) {
    return new CompiledAutomaton(bytes, false, false, true);
  }
}
