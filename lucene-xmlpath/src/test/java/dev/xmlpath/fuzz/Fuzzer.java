package dev.xmlpath.fuzz;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Tries mutated inputs in each language, and keeps one input for each place that fails. */
final class Fuzzer {
  /** Far beyond a trial's own timeout, so that a busy machine is not taken for a hang. */
  private static final int HANG_SECONDS = 60;

  private static final int FRAMES_OF_PLACE = 3;

  final List<AssertionError> faults = new ArrayList<>();
  final Map<Language, Integer> accepted = new EnumMap<>(Language.class);
  int rounds;

  private final Map<Language, Mutator> mutators = new EnumMap<>(Language.class);
  private final Set<String> places = new HashSet<>();

  Fuzzer(long seed) throws IOException {
    Random random = new Random(seed);
    for (Language language : Language.values()) {
      mutators.put(language, new Mutator(new Random(random.nextLong()), language.examples()));
      accepted.put(language, 0);
    }
  }

  /** Runs for at least so many rounds, and so many seconds. A hang ends the run. */
  void run(int leastRounds, int seconds) throws IOException, InterruptedException {
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    ExecutorService worker = Executors.newSingleThreadExecutor(Fuzzer::daemon);
    try (Trial trial = new Trial()) {
      for (; rounds < leastRounds || System.nanoTime() < end; rounds++) {
        for (Language language : Language.values()) {
          String input = mutators.get(language).next();
          try {
            if (worker
                .submit(() -> trial.run(language, input))
                .get(HANG_SECONDS, TimeUnit.SECONDS)) {
              accepted.merge(language, 1, Integer::sum);
              mutators.get(language).learn(input);
            }
          } catch (ExecutionException e) {
            note(language, input, e.getCause());
          } catch (TimeoutException e) {
            note(language, input, e);
            return;
          }
        }
      }
    } finally {
      worker.shutdown();
    }
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "fuzzer");
    thread.setDaemon(true);
    return thread;
  }

  private void note(Language language, String input, Throwable fault) {
    List<StackTraceElement> place =
        List.of(fault.getStackTrace()).stream()
            .filter(frame -> frame.getClassName().startsWith("dev.xmlpath"))
            .limit(FRAMES_OF_PLACE)
            .toList();
    if (places.add(language + " " + fault.getClass() + place)) {
      faults.add(new AssertionError(language + ": " + input, fault));
    }
  }
}
