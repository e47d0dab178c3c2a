package org.epionset.edge.file.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epionset.BadInputException;
import org.epionset.edge.file.ReadingNotes;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/** Finds a file's encoding. Unicode is certain; a code page is a guess, and is announced. */
final class Encodings {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final Pattern WORD = Pattern.compile("[^\\s,;\"]++");
  private static final int SAMPLED_WORDS = 1_000;

  /** The detector needs this many bytes beyond ASCII, since it goes by letter frequencies. */
  private static final int DETECTABLE_BYTES = 60;

  private Encodings() {}

  static TextFile open(Path file, @Nullable Charset given, ReadingNotes notes) throws IOException {
    byte[] head;
    try (InputStream in = Files.newInputStream(file)) {
      head = in.readNBytes(4096);
    }
    Charset certain = given == null ? unicode(head) : given;
    if (certain != null) {
      return checked(new TextFile(file, certain));
    }
    long controls = IntStream.range(0, head.length).filter(i -> head[i] > 0 && head[i] < 9).count();
    if (controls * 100 > head.length) {
      throw new BadInputException("holds binary data, not a table; save it as CSV or xlsx");
    }
    TextFile utf8 = new TextFile(file, UTF_8);
    OptionalLong line = utf8.undecodableLine();
    return line.isEmpty() ? utf8 : inCodePage(file, line.getAsLong(), notes);
  }

  private static @Nullable Charset unicode(byte[] head) {
    String start = new String(head, ISO_8859_1);
    if (start.startsWith("\357\273\277")) {
      return UTF_8;
    }
    if (start.startsWith("\377\376\0\0") || start.startsWith("\0\0\376\377")) {
      return Charset.forName("UTF-32");
    }
    // Without a mark, UTF-16 shows in the zero half of its digits and separators.
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    if (start.startsWith("\377\376") || zeros[1] - zeros[0] > head.length / 4) {
      return UTF_16LE;
    }
    return start.startsWith("\376\377") || zeros[0] - zeros[1] > head.length / 4 ? UTF_16BE : null;
  }

  private static TextFile inCodePage(Path file, long line, ReadingNotes notes) throws IOException {
    Set<String> words = wordsBeyondAscii(file);
    long inUtf8 = words.stream().filter(word -> !decode(word, UTF_8).contains("\uFFFD")).count();
    if (inUtf8 * 4 >= words.size()) {
      throw new BadInputException(
          "line "
              + line
              + " is not UTF-8, though other text is; mend the line, or name the encoding with"
              + " --encoding");
    }
    String all = String.join(" ", words);
    long high = all.chars().filter(c -> c > 127).count();
    long latin = all.chars().filter(c -> c < 128 && Character.isLetter(c)).count();
    Charset charset = latin > high || high <= 2 ? WESTERN : detected(all);
    if (charset == null || (latin <= high && high > 2 && high < DETECTABLE_BYTES)) {
      throw new BadInputException(
          "line "
              + line
              + " is not UTF-8, and there is too little text to tell its encoding; name it with"
              + " --encoding, such as windows-1251, gbk, windows-31j or euc-kr");
    }
    TextFile text = checked(new TextFile(file, charset));
    notes.warn(
        "not UTF-8, so read as "
            + charset
            + ", which gives "
            + BadInputException.list(
                words.stream().limit(3).map(word -> decode(word, charset)).toList())
            + "; if that is wrong, use --encoding");
    return text;
  }

  private static @Nullable Charset detected(String bytes) {
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(bytes.getBytes(ISO_8859_1));
    detector.dataEnd();
    String name = detector.getDetectedCharset();
    if (name == null || !Charset.isSupported(name)) {
      return null;
    }
    // Windows writes supersets of these two.
    return Charset.forName(
        switch (name) {
          case "SHIFT_JIS" -> "windows-31j";
          case "EUC-KR" -> "x-windows-949";
          default -> name;
        });
  }

  /** The distinct words with a byte beyond ASCII, read with one character for each byte. */
  private static Set<String> wordsBeyondAscii(Path file) throws IOException {
    Set<String> words = new LinkedHashSet<>();
    TextFile bytes = checked(new TextFile(file, ISO_8859_1));
    try (BufferedReader reader = bytes.reader()) {
      reader
          .lines()
          .filter(Encodings::beyondAscii)
          .limit(100L * SAMPLED_WORDS)
          .flatMap(line -> WORD.matcher(line).results().map(MatchResult::group))
          .filter(Encodings::beyondAscii)
          .takeWhile(word -> words.size() < SAMPLED_WORDS)
          .forEach(words::add);
    }
    return words;
  }

  private static boolean beyondAscii(String text) {
    return text.chars().anyMatch(c -> c > 127);
  }

  private static String decode(String bytes, Charset charset) {
    return new String(bytes.getBytes(ISO_8859_1), charset);
  }

  private static TextFile checked(TextFile text) throws IOException {
    OptionalLong line = text.undecodableLine();
    if (line.isPresent()) {
      throw new BadInputException(
          "line %s is not %s text; name the encoding with --encoding"
              .formatted(line.getAsLong(), text.charset()));
    }
    return text;
  }
}
