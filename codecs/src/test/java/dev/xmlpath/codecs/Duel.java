package dev.xmlpath.codecs;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotNull;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import dev.xmlpath.internal.storage.PairColumns;
import dev.xmlpath.internal.storage.TreeSlices;
import dev.xmlpath.internal.token.PairPayload;
import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.internal.tree.ArrayTreeInput;
import dev.xmlpath.internal.tree.RecordCoder;
import dev.xmlpath.internal.tree.TreeInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.CompiledAutomaton;

/** Asserts that a field in our format reads as it does in the stock format. */
record Duel(Random random, LeafReader stock, LeafReader ours, String field) {

  private static final int END = PostingsEnum.NO_MORE_DOCS;

  void run() throws IOException {
    Terms expected = stock.terms(field);
    Terms actual = ours.terms(field);
    if (expected == null) {
      assertNull(actual);
      return;
    }
    assertEquals(statistics(expected), statistics(actual));
    List<BytesRef> terms = stepThroughAll(expected.iterator(), actual.iterator());
    seekAround(terms, expected.iterator(), actual);
    intersect(terms, expected, actual);
  }

  private static List<Object> statistics(Terms terms) throws IOException {
    return List.of(
        terms.size(),
        terms.getDocCount(),
        terms.getSumDocFreq(),
        terms.getSumTotalTermFreq(),
        terms.hasPayloads(),
        terms.getMin(),
        terms.getMax());
  }

  private List<BytesRef> stepThroughAll(TermsEnum expected, TermsEnum actual) throws IOException {
    List<BytesRef> terms = new ArrayList<>();
    PostingsEnum reuse = null;
    for (BytesRef term = expected.next(); term != null; term = expected.next()) {
      assertEquals(term, actual.next());
      assertEquals(expected.docFreq(), actual.docFreq());
      assertEquals(expected.totalTermFreq(), actual.totalTermFreq());
      terms.add(BytesRef.deepCopyOf(term));
      reuse = actual.postings(reuse, PostingsEnum.ALL);
      comparePostings(expected.postings(null, PostingsEnum.ALL), reuse, PostingsEnum.ALL, 0);
      if (expected.totalTermFreq() > 8) {
        skipAround(expected, actual);
      }
    }
    assertNull(actual.next());
    return terms;
  }

  private void skipAround(TermsEnum expected, TermsEnum actual) throws IOException {
    int flags =
        List.of(PostingsEnum.FREQS, PostingsEnum.POSITIONS, PostingsEnum.PAYLOADS)
            .get(random.nextInt(3));
    PostingsEnum postings =
        random.nextBoolean() ? actual.postings(null, flags) : actual.impacts(flags);
    int jump = 1 << random.nextInt(10);
    comparePostings(expected.postings(null, flags), postings, flags, jump);
  }

  /** With a jump above 0, skips documents and leaves positions and payloads unread at random. */
  private void comparePostings(PostingsEnum expected, PostingsEnum actual, int flags, int jump)
      throws IOException {
    assertEquals(-1, actual.docID());
    while (nextOfBoth(expected, actual, jump)) {
      int freq = expected.freq();
      assertEquals(freq, actual.freq());
      int positions = jump == 0 ? freq : random.nextInt(freq + 1);
      for (int i = 0; i < positions && flags != PostingsEnum.FREQS; i++) {
        assertEquals(expected.nextPosition(), actual.nextPosition());
        if (flags != PostingsEnum.POSITIONS && (jump == 0 || random.nextBoolean())) {
          assertEquals(expected.getPayload(), actual.getPayload());
        }
      }
    }
  }

  private boolean nextOfBoth(PostingsEnum expected, PostingsEnum actual, int jump)
      throws IOException {
    if (jump == 0 || random.nextBoolean()) {
      assertEquals(expected.nextDoc(), actual.nextDoc());
    } else {
      int target = expected.docID() + 1 + random.nextInt(jump);
      assertEquals(expected.advance(target), actual.advance(target));
    }
    assertEquals(expected.docID(), actual.docID());
    return expected.docID() != END;
  }

  private BytesRef near(List<BytesRef> terms) {
    BytesRefBuilder term = new BytesRefBuilder();
    term.append(terms.get(random.nextInt(terms.size())));
    switch (random.nextInt(4)) {
      case 0 -> term.setLength(random.nextInt(term.length() + 1));
      case 1 -> term.append((byte) random.nextInt());
      case 2 -> term.copyBytes(new byte[] {(byte) 0xFF, (byte) random.nextInt()}, 0, 2);
      default -> {}
    }
    return term.get();
  }

  private void seekAround(List<BytesRef> terms, TermsEnum expected, Terms all) throws IOException {
    TermsEnum actual = all.iterator();
    for (int i = 0; i < 200; i++) {
      BytesRef target = near(terms);
      assertEquals(expected.seekExact(target), actual.seekExact(target));
      TermsEnum.SeekStatus status = expected.seekCeil(target);
      assertEquals(status, actual.seekCeil(target));
      if (status == TermsEnum.SeekStatus.END) {
        continue;
      }
      assertEquals(expected.term(), actual.term());
      if (random.nextBoolean()) {
        TermState state = actual.termState().clone();
        actual.seekCeil(new BytesRef());
        actual.seekCeil(near(terms));
        // The stock enum loses its place in next() if a state is the first thing that it seeks.
        if (all instanceof XmlFieldTerms
            && XmlTerms.isStructural(expected.term())
            && random.nextBoolean()) {
          actual = all.iterator();
        }
        actual.seekExact(expected.term(), state);
      }
      assertEquals(expected.totalTermFreq(), actual.totalTermFreq());
      comparePostings(
          expected.postings(null, PostingsEnum.FREQS),
          actual.postings(null, PostingsEnum.FREQS),
          PostingsEnum.FREQS,
          64);
      assertEquals(expected.next(), actual.next());
    }
  }

  private void intersect(List<BytesRef> terms, Terms expected, Terms actual) throws IOException {
    for (int i = 0; i < 5; i++) {
      List<BytesRef> range = Stream.of(near(terms), near(terms)).sorted().toList();
      Automaton accepted = Automata.makeBinaryInterval(range.get(0), true, range.get(1), true);
      CompiledAutomaton automaton = ByteAutomata.compile(accepted);
      BytesRef after = random.nextBoolean() ? null : range.get(0);
      TermsEnum wanted = expected.intersect(automaton, after);
      TermsEnum found = actual.intersect(automaton, after);
      for (BytesRef term = wanted.next(); term != null; term = wanted.next()) {
        assertEquals(term, found.next());
        assertEquals(wanted.docFreq(), found.docFreq());
      }
      assertNull(found.next());
    }
  }

  /** For unspoiled documents: the columns and trees say what the stock format's payloads say. */
  void compareColumnsAndTrees() throws IOException {
    if (stock.terms(field) == null) {
      return;
    }
    TermsEnum expected = stock.terms(field).iterator();
    TermsEnum actual = ours.terms(field).iterator();
    assertTrue(actual.seekExact(XmlTerms.chunk(0)));
    TreeSlices trees = (TreeSlices) actual.postings(null, PostingsEnum.NONE);
    PostingsEnum columns = null;
    for (BytesRef term = expected.next(); term != null; term = expected.next()) {
      PostingsEnum payloads = expected.postings(null, PostingsEnum.PAYLOADS);
      if (XmlTerms.isPair(term)) {
        assertTrue(actual.seekExact(term));
        columns = actual.postings(columns, PostingsEnum.POSITIONS);
        int jump = random.nextInt(3) * 4;
        while (nextOfBoth(payloads, columns, jump)) {
          compareColumns(payloads, (PairColumns) columns);
        }
      } else if (XmlTerms.isStructural(term)) {
        compareChunks(payloads, XmlTerms.chunkNumber(term) * XmlTerms.CHUNK_SIZE, trees);
      }
    }
    assertNotNull(columns);
  }

  private void compareColumns(PostingsEnum payloads, PairColumns columns) throws IOException {
    int freq = payloads.freq();
    int[][] expected = new int[3][freq];
    PairPayload pair = new PairPayload();
    for (int i = 0; i < freq; i++) {
      payloads.nextPosition();
      assertTrue(pair.read(payloads.getPayload()));
      expected[0][i] = pair.node();
      expected[1][i] = pair.size();
      expected[2][i] = pair.upper();
    }
    for (int round = 0; round < Math.min(50, 3 * freq); round++) {
      int from = round < 3 ? 0 : random.nextInt(freq + 1);
      int to = round < 3 ? freq : from + random.nextInt(freq - from + 1);
      int column = round < 3 ? round : random.nextInt(3);
      int[] read = new int[1 + to - from];
      switch (column) {
        case 0 -> columns.readNodes(from, to, read, 1);
        case 1 -> columns.readSizes(from, to, read, 1);
        default -> columns.readUppers(from, to, read, 1);
      }
      assertArrayEquals(
          Arrays.copyOfRange(expected[column], from, to), Arrays.copyOfRange(read, 1, read.length));
      int node = expected[0][random.nextInt(freq)] - 1 + random.nextInt(3);
      int stepped = from;
      while (stepped < freq && expected[0][stepped] < node) {
        stepped++;
      }
      assertEquals(stepped, columns.seek(from, node));
    }
  }

  private static void compareChunks(PostingsEnum chunks, int start, TreeSlices trees)
      throws IOException {
    while (chunks.nextDoc() != END) {
      chunks.nextPosition();
      TreeInput tree = trees.tree(chunks.docID());
      if (tree.tables() != null) {
        tree = new ArrayTreeInput(BytesRef.deepCopyOf(new RecordCoder().restore(tree)).bytes);
      }
      byte[] read = new byte[Math.min(XmlTerms.CHUNK_SIZE, tree.length() - start)];
      tree.readBytes(start, read, 0, read.length);
      assertEquals(chunks.getPayload(), new BytesRef(read));
      if (read.length >= Long.BYTES) {
        assertEquals((long) BitUtil.VH_LE_LONG.get(read, 0), tree.readLong(start));
      }
    }
  }
}
