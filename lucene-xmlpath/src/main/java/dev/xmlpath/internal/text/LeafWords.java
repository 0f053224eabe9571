package dev.xmlpath.internal.text;

import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.match.Matcher;
import dev.xmlpath.internal.nodes.Workspace;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The postings of a program's patterns in one leaf: those of the text, or of attributes. */
public final class LeafWords {

  /**
   * Phrases of which every match has one.
   *
   * @param occurrences at most how often they occur in the leaf
   */
  record Cover(List<Integer> phrases, long occurrences) {}

  /** With more patterns than this, their open postings would weigh on the budget. */
  private static final int LONG_LIST = 256;

  private final TextProgram program;
  private final PatternPostings[] patterns;

  LeafWords(TextProgram program, XmlLeaf leaf, boolean attributes, Workspace workspace)
      throws IOException {
    this.program = program;
    Runnable poll = TextSearch.poll(workspace);
    LongConsumer memory = TextSearch.memory(workspace);
    patterns = new PatternPostings[program.patterns.size()];
    for (int i = 0; i < patterns.length; i++) {
      patterns[i] = new PatternPostings(leaf, program.patterns.get(i), attributes, poll, memory);
      if (patterns.length > LONG_LIST) {
        patterns[i].loadIfRare();
      }
    }
  }

  public PatternPostings pattern(int number) {
    return patterns[number];
  }

  /** The occurrences of all the words. */
  long occurrences() {
    return Arrays.stream(patterns).mapToLong(PatternPostings::occurrences).sum();
  }

  /** Patterns of which every occurrence of a phrase has one. */
  int[] rarestOf(int phrase) {
    Phrase words = program.phrases.get(phrase);
    if (!words.needsAll()) {
      return words.patterns();
    }
    int rarest = words.patterns()[0];
    for (int pattern : words.patterns()) {
      rarest = patterns[pattern].occurrences() < patterns[rarest].occurrences() ? pattern : rarest;
    }
    return new int[] {rarest};
  }

  /** The rarest cover, or null if a match may have no word. */
  @Nullable Cover cover() {
    return program
        .matcher()
        .needs(
            new Matcher.Needs<Cover>() {
              @Override
              public Cover phrase(int phrase) {
                LongStream counts =
                    Arrays.stream(rarestOf(phrase)).mapToLong(i -> patterns[i].occurrences());
                return new Cover(List.of(phrase), counts.sum());
              }

              @Override
              public Cover all(List<Cover> covers) {
                return covers.stream()
                    .min(Comparator.comparingLong(Cover::occurrences))
                    .orElseThrow();
              }

              @Override
              public Cover any(List<Cover> covers) {
                return new Cover(
                    covers.stream().flatMap(each -> each.phrases.stream()).distinct().toList(),
                    covers.stream().mapToLong(Cover::occurrences).sum());
              }
            });
  }

  /** A new cursor over the documents that may match. */
  NeededDocs neededDocs() {
    NeededDocs needed =
        program
            .matcher()
            .needs(
                new Matcher.Needs<NeededDocs>() {
                  @Override
                  public NeededDocs phrase(int phrase) {
                    Phrase words = program.phrases.get(phrase);
                    List<NeededDocs> each =
                        Arrays.stream(words.patterns())
                            .distinct()
                            .mapToObj(i -> patterns[i].docs())
                            .toList();
                    return words.needsAll() && each.size() > 1 ? all(each) : any(each);
                  }

                  @Override
                  public NeededDocs all(List<NeededDocs> needs) {
                    return NeededDocs.all(needs);
                  }

                  @Override
                  public NeededDocs any(List<NeededDocs> needs) {
                    return NeededDocs.any(needs);
                  }
                });
    return needed == null ? target -> target : needed;
  }
}
