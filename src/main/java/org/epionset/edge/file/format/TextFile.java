package org.epionset.edge.file.format;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.epionset.edge.file.FileLimits;

/** A file in a known encoding. */
record TextFile(Path path, Charset charset) {
  private static final int BYTE_ORDER_MARK = 0xFEFF;
  private static final int BUFFER = 1 << 16;
  private static final Pattern JSON_LINES =
      Pattern.compile("(?:\\s*+(?:#|//|```).*+)*+\\s*+\\{\\s*+\"");
  private static final Pattern JSON_ARRAY = Pattern.compile("\\s*+\\[\\s*+[{\\[\\]]");

  BufferedReader reader() throws IOException {
    BufferedReader reader =
        new BufferedReader(new InputStreamReader(Files.newInputStream(path), charset));
    reader.mark(1);
    if (reader.read() != BYTE_ORDER_MARK) {
      reader.reset();
    }
    return reader;
  }

  String head(int length) throws IOException {
    try (BufferedReader reader = reader()) {
      char[] head = new char[length];
      return new String(head, 0, Math.max(0, reader.read(head)));
    }
  }

  boolean isJson() throws IOException {
    return JSON_LINES.matcher(head(1024)).lookingAt() || isJsonArray();
  }

  boolean isJsonArray() throws IOException {
    return JSON_ARRAY.matcher(head(1024)).lookingAt();
  }

  /** The first line that is not in this encoding. Refuses overlong lines on the way. */
  OptionalLong undecodableLine() throws IOException {
    boolean lineByLine = !isJsonArray();
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer bytes = ByteBuffer.allocate(BUFFER);
    CharBuffer chars = CharBuffer.allocate(2 * BUFFER);
    long line = 1;
    long length = 0;
    char previous = 0;
    try (ReadableByteChannel channel = Files.newByteChannel(path)) {
      for (boolean ended = false; !ended; bytes.compact()) {
        ended = channel.read(bytes) < 0;
        CoderResult result = decoder.decode(bytes.flip(), chars.clear(), ended);
        for (chars.flip(); chars.hasRemaining(); ) {
          char next = chars.get();
          if (next == '\r' || next == '\n') {
            line += previous == '\r' && next == '\n' ? 0 : 1;
            length = 0;
          } else if (++length > FileLimits.LINE && lineByLine) {
            throw FileLimits.passed(FileLimits.LINE, "characters in a line").at("line " + line);
          }
          previous = next;
        }
        if (result.isError()) {
          return OptionalLong.of(line);
        }
      }
    }
    return OptionalLong.empty();
  }
}
