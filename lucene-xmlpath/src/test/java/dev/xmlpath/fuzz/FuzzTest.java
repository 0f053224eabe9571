package dev.xmlpath.fuzz;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/**
 * No input crashes or hangs a parser or what runs after it, or throws an exception that is not
 * ours. {@code -Dxmlpath.fuzzSeconds=600} runs it for longer.
 */
class FuzzTest {
  private static final int ROUNDS = 200;

  @Test
  void everyExampleIsAccepted() throws IOException {
    try (Trial trial = new Trial()) {
      for (Language language : Language.values()) {
        for (String example : language.examples()) {
          assertDoesNotThrow(() -> trial.attempt(language, example), example);
        }
      }
    }
  }

  @Test
  void mutatedInputsAreAnsweredOrRefused() throws Exception {
    long seed = Long.getLong("xmlpath.seed", System.nanoTime());
    Fuzzer fuzzer = new Fuzzer(seed);
    fuzzer.run(ROUNDS, Integer.getInteger("xmlpath.fuzzSeconds", 0));
    String summary =
        "-Dxmlpath.seed=" + seed + ": " + fuzzer.rounds + " rounds, accepted " + fuzzer.accepted;
    if (!fuzzer.faults.isEmpty()) {
      AssertionError all = new AssertionError(summary);
      fuzzer.faults.forEach(all::addSuppressed);
      throw all;
    }
    // Inputs that are all refused would try nothing behind the parsers.
    assertTrue(fuzzer.accepted.values().stream().allMatch(n -> n > fuzzer.rounds / 25), summary);
  }
}
