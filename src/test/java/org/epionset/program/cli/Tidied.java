package org.epionset.program.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What the tidy command makes of a file. */
public record Tidied(CommandRun run) {
  public static Tidied text(String content, String... options) {
    return bytes(content.getBytes(StandardCharsets.UTF_8), options);
  }

  public static Tidied bytes(byte[] content, String... options) {
    try {
      Path file = Files.write(Files.createTempFile("table", ""), content);
      try {
        return new Tidied(
            CommandRun.of(Stream.concat(Stream.of("tidy", file), Stream.of(options)).toArray()));
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The rows below the header, without the comma before an empty denominator. */
  public List<String> rows() {
    assertThat(run.status()).as(run.err()).isZero();
    return run.out().lines().skip(1).map(line -> line.replaceFirst(",$", "")).toList();
  }

  public String notes() {
    assertThat(run.status()).as(run.err()).isZero();
    return run.err();
  }

  public String refusal() {
    assertThat(run.status()).as(run.err() + run.out()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    return run.err().substring(run.err().indexOf("epionset: "));
  }
}
