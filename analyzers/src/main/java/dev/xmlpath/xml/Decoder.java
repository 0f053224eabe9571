package dev.xmlpath.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Turns the bytes of a document, plain or gzipped, into characters. A byte-order mark decides the
 * encoding; then the caller; then the declaration. Bytes that do not fit are refused, after all the
 * characters before them have been delivered.
 */
final class Decoder extends Reader {
  private static final Pattern DECLARED =
      Pattern.compile("\\s*<\\?xml\\s[^>]*?encoding\\s*=\\s*[\"']([^\"'>]*)[\"']");

  /** What Windows writes when it is asked for these encodings. */
  private static final Map<String, String> SUPERSETS =
      Map.of("EUC-KR", "x-windows-949", "Shift_JIS", "windows-31j", "GB2312", "GB18030");

  private final @Nullable Charset forced;
  private final Consumer<String> warnings;
  private final ByteBuffer bytes = ByteBuffer.allocate(8192).limit(0);
  private final CharBuffer chars = CharBuffer.allocate(8192).limit(0);
  private InputStream in;
  private @Nullable CharsetDecoder decoder;
  private boolean ended;

  /** Whether the text is declared Western, where any bytes decode, and is all ASCII so far. */
  private boolean doubtful;

  Decoder(InputStream in, @Nullable Charset forced, Consumer<String> warnings) {
    this.in = in;
    this.forced = forced;
    this.warnings = warnings;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    if (!chars.hasRemaining() && !decode()) {
      return -1;
    }
    int count = Math.min(length, chars.remaining());
    chars.get(buffer, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private boolean decode() throws IOException {
    if (decoder == null) {
      decoder = start().newDecoder();
    }
    chars.clear();
    CoderResult result;
    do {
      fill();
      if (doubtful) {
        checkWestern(decoder.charset());
      }
      result = decoder.decode(bytes, chars, ended);
    } while (chars.position() == 0 && result.isUnderflow() && !ended);
    chars.flip();
    if (result.isError() && !chars.hasRemaining()) {
      throw misfit(decoder.charset(), result.length());
    }
    return chars.hasRemaining();
  }

  private void fill() throws IOException {
    if (ended) {
      return;
    }
    bytes.compact();
    try {
      int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
      ended = count < bytes.remaining();
      bytes.position(bytes.position() + count).flip();
    } catch (ZipException | EOFException e) {
      throw damagedGzip();
    }
  }

  private Charset start() throws IOException {
    fill();
    if (startsWith(0x1F, 0x8B)) {
      unzip();
    }
    String packing = packing();
    if (packing != null) {
      throw new Refusal("this is " + packing + ", not XML; unpack it first");
    } else if (startsWith(0xEF, 0xBB, 0xBF)) {
      return UTF_8;
    } else if (startsWith(0, 0, 0xFE, 0xFF) || startsWith(0, 0, 0, '<')) {
      return Charset.forName("UTF-32BE");
    } else if (startsWith(0xFF, 0xFE, 0, 0) || startsWith('<', 0, 0, 0)) {
      return Charset.forName("UTF-32LE");
    } else if (startsWith(0xFE, 0xFF) || isWide(0, 1)) {
      return UTF_16BE;
    } else if (startsWith(0xFF, 0xFE) || isWide(1, 0)) {
      return UTF_16LE;
    }
    return forced != null ? forced : declared();
  }

  private @Nullable String packing() {
    if (startsWith('P', 'K', 3, 4)) {
      return "a ZIP archive";
    } else if (startsWith('B', 'Z', 'h')
        || startsWith(0xFD, '7', 'z', 'X', 'Z')
        || startsWith(0x28, 0xB5, 0x2F, 0xFD)) {
      return "compressed data";
    }
    // The name of a tar file's first member is padded with zeros.
    boolean tar =
        bytes.limit() > 262
            && bytes.get(256) == 0
            && new String(bytes.array(), 257, 5, ISO_8859_1).equals("ustar");
    return tar ? "a tar archive" : null;
  }

  private void unzip() throws IOException {
    InputStream head = new ByteArrayInputStream(bytes.array().clone(), 0, bytes.limit());
    try {
      in =
          new GZIPInputStream(
              new SequenceInputStream(head, in) {
                // GZIPInputStream drops further members unless bytes are said to be available.
                @Override
                public int available() {
                  return 1;
                }
              },
              1 << 16);
    } catch (ZipException | EOFException e) {
      throw damagedGzip();
    }
    bytes.limit(0);
    ended = false;
    fill();
  }

  private Charset declared() throws Refusal {
    boolean ebcdic = startsWith(0x4C, 0x6F, 0xA7, 0x94);
    Charset family = ebcdic ? Charset.forName("IBM037") : ISO_8859_1;
    Matcher declaration =
        DECLARED.matcher(new String(bytes.array(), 0, Math.min(bytes.limit(), 4096), family));
    if (!declaration.lookingAt()) {
      return UTF_8;
    }
    String name = declaration.group(1);
    Charset charset;
    try {
      charset = Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new Refusal("unknown encoding \"" + name + "\"; name the right one with --encoding");
    }
    if (charset.name().contains("UTF-16") || charset.name().contains("UTF-32")) {
      return UTF_8; // The declaration was legible byte by byte: the text was saved from a string.
    }
    doubtful = charset.equals(ISO_8859_1) || charset.name().equals("windows-1252");
    return charset;
  }

  /** Judges a Western declaration by the first bytes that are not ASCII. */
  private void checkWestern(Charset charset) {
    for (int i = bytes.position(); i < bytes.limit(); i++) {
      if (bytes.get(i) < 0) {
        doubtful = false;
        if (bytes.limit() - i > 1 && fits(UTF_8, i)) {
          warnings.accept(
              "declared as " + charset + " but looks like UTF-8; if it is, use --encoding UTF-8");
        }
        return;
      }
    }
  }

  private Refusal misfit(Charset charset, int length) {
    StringBuilder reason = new StringBuilder(length == 1 ? "the byte" : "the bytes");
    for (int i = 0; i < length; i++) {
      reason.append(String.format(Locale.ROOT, " 0x%02X", bytes.get(bytes.position() + i)));
    }
    reason.append(length == 1 ? " is" : " are").append(" not valid in ").append(charset);
    String superset = SUPERSETS.get(charset.name());
    String likely;
    if (ended && bytes.remaining() == length) {
      return new Refusal(reason + "; the file seems to be cut off within a character");
    } else if (fitsFromLastAscii(UTF_8)) {
      likely = "UTF-8";
    } else if (superset != null && fitsFromLastAscii(Charset.forName(superset))) {
      likely = superset;
    } else {
      likely = "a legacy encoding such as windows-1252, EUC-KR or Shift_JIS";
    }
    return new Refusal(
        reason + "; the file is probably in " + likely + ": name its encoding with --encoding");
  }

  private boolean fitsFromLastAscii(Charset charset) {
    int from = bytes.position();
    while (from > 0 && bytes.get(from - 1) < 0) {
      from--;
    }
    return fits(charset, from);
  }

  private boolean fits(Charset charset, int from) {
    ByteBuffer rest = bytes.duplicate().position(from);
    return !charset.newDecoder().decode(rest, CharBuffer.allocate(bytes.limit()), false).isError();
  }

  /** Whether the first character is ASCII in two bytes. */
  private boolean isWide(int high, int low) {
    return bytes.limit() > 1 && bytes.get(high) == 0 && bytes.get(low) > 0;
  }

  private boolean startsWith(int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.limit() || bytes.get(i) != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }

  private static Refusal damagedGzip() {
    return new Refusal("the gzip data is damaged or cut off");
  }

  /**
   * Whether a later document of the same input would be misread if it has this encoding. Bytes that
   * are not the Unicode that they are taken for fail by themselves.
   */
  boolean wouldMisread(String encoding) {
    if (forced != null || decoder == null || decoder.charset().name().startsWith("UTF")) {
      return false;
    }
    try {
      return !Charset.forName(encoding).equals(decoder.charset());
    } catch (IllegalArgumentException e) {
      return true;
    }
  }

  /** Whether U+0080 to U+009F, which no text holds, betray a wrong declaration. */
  boolean isDeclaredLatin1() {
    return forced == null && decoder != null && decoder.charset().equals(ISO_8859_1);
  }
}
