package dev.xmlpath.cli;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Sizes, times and counts as people write and read them. */
final class Quantities {
  private Quantities() {}

  /** Reads {@code 500}, {@code 64k}, {@code 1.5GB}. */
  static final class Size implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return parse(
          text.replaceFirst("(?i)i?b$", ""),
          Map.of("", 1L, "k", 1L << 10, "m", 1L << 20, "g", 1L << 30),
          "a size such as 500k, 64m or 1g");
    }
  }

  /** Reads seconds, or {@code 200ms}, {@code 2m}. */
  static final class Time implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      Map<String, Long> units = Map.of("", 1000L, "s", 1000L, "ms", 1L, "m", 60_000L);
      long millis = parse(text, units, "a time such as 10, 0.5, 200ms or 2m");
      return Duration.ofMillis(Math.min(millis, Integer.MAX_VALUE));
    }
  }

  private static long parse(String text, Map<String, Long> units, String expected) {
    Matcher parts =
        Pattern.compile("(\\d*\\.?\\d+) ?([a-z]*)").matcher(text.toLowerCase(Locale.ROOT));
    Long unit = parts.matches() ? units.get(parts.group(2)) : null;
    if (unit == null || Double.parseDouble(parts.group(1)) == 0) {
      throw new TypeConversionException("'" + text + "' is not " + expected);
    }
    return (long) Math.ceil(Double.parseDouble(parts.group(1)) * unit);
  }

  /** In powers of ten, as the manual gives sizes. */
  static String size(long bytes) {
    if (bytes < 1000) {
      return bytes + " B";
    }
    int power = Math.min(4, (Long.toString(bytes).length() - 1) / 3);
    double amount = (double) bytes / Math.pow(1000, power);
    return String.format(Locale.ROOT, "%.1f %cB", amount, " KMGT".charAt(power));
  }

  /** Gives "1 file" or "1,200 files". */
  static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }
}
