package dev.xmlpath.codecs;

import dev.xmlpath.internal.storage.FieldSizes;
import dev.xmlpath.internal.storage.WordImpacts;
import dev.xmlpath.internal.token.XmlTerms;
import java.io.IOException;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.jspecify.annotations.Nullable;

/** An XML field of one leaf: the delegate's terms, and after them the dictionary's. */
final class XmlFieldTerms extends FilterLeafReader.FilterTerms
    implements FieldSizes, WordImpacts.Source {

  private final FieldMeta meta;
  private final IndexInput trees;
  private final IndexInput dictionary;
  private final IndexInput pairs;
  private final @Nullable IndexInput impactsFile;
  private volatile @Nullable WordImpacts impacts;

  XmlFieldTerms(
      Terms words,
      FieldMeta meta,
      IndexInput trees,
      IndexInput dictionary,
      IndexInput pairs,
      @Nullable IndexInput impactsFile) {
    super(words);
    this.meta = meta;
    this.trees = trees;
    this.dictionary = dictionary;
    this.pairs = pairs;
    this.impactsFile = impactsFile;
  }

  /** The least term that belongs in the dictionary. */
  static BytesRef firstStructural() {
    BytesRef term = XmlTerms.chunk(0);
    term.length -= Integer.BYTES;
    return term;
  }

  IndexInput dictionaryFile() {
    return dictionary;
  }

  IndexInput pairsFile() {
    return pairs;
  }

  TreeStore newTreeStore() throws IOException {
    return new TreeStore(trees, meta.trees());
  }

  DerivedPayloads newPayloads() throws IOException {
    return DerivedPayloads.forSome(newTreeStore());
  }

  @Override
  public @Nullable WordImpacts wordImpacts() throws IOException {
    if (impacts == null && impactsFile != null) {
      impacts = new WordImpacts(impactsFile, meta.impacts());
    }
    return impacts;
  }

  private DictionaryEnum structure() {
    return new DictionaryEnum(this, meta.dictionary());
  }

  @Override
  public TermsEnum iterator() {
    return new XmlTermsEnum(this, in::iterator, this::structure);
  }

  @Override
  public TermsEnum intersect(CompiledAutomaton automaton, @Nullable BytesRef after)
      throws IOException {
    // Lucene's general intersection, which seeks through any iterator.
    Terms structure =
        new FilterLeafReader.FilterTerms(this) {
          @Override
          public TermsEnum iterator() {
            return structure();
          }
        };
    if (after != null && XmlTerms.isStructural(after)) {
      return structure.intersect(automaton, after);
    }
    TermsEnum words = in.intersect(automaton, after);
    return new XmlTermsEnum(this, () -> words, () -> structure.intersect(automaton, null));
  }

  @Override
  public BytesRef getMin() throws IOException {
    return in.getMin();
  }

  @Override
  public BytesRef getMax() throws IOException {
    if (meta.dictionary().terms() == 0) {
      return in.getMax();
    }
    DictionaryEnum last = structure();
    last.seekExact(meta.dictionary().terms() - 1);
    return last.term();
  }

  @Override
  public long size() throws IOException {
    return in.size() + meta.dictionary().terms();
  }

  @Override
  public long getSumTotalTermFreq() throws IOException {
    return in.getSumTotalTermFreq() + meta.dictionary().sumTotalTermFreq();
  }

  @Override
  public long getSumDocFreq() throws IOException {
    return in.getSumDocFreq() + meta.dictionary().sumDocFreq();
  }

  @Override
  public int getDocCount() {
    return meta.docCount();
  }

  @Override
  public long treeBytes() {
    return meta.trees().end() - meta.trees().start();
  }

  @Override
  public long dictionaryBytes() {
    return meta.dictionary().end() - meta.dictionary().start();
  }

  @Override
  public long pairBytes() {
    return meta.dictionary().pairBytes();
  }
}
