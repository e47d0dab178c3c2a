package org.epionset.program.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epionset.testing.ChildProcess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SelfContainedJarIT {
  private static final String JAR = Path.of("target", "epionset.jar").toAbsolutePath().toString();
  private static final String EXAMPLE =
      Path.of("examples", "influenza-southern-germany.csv").toAbsolutePath().toString();

  @TempDir private Path elsewhere;

  @Test
  void demoAndDetectRunFromAnotherFolderAndAgreeWithoutLogNoise() throws IOException {
    String demo = run("demo");
    List<String> detected =
        events(
            run(
                "detect",
                EXAMPLE,
                "--regions",
                Path.of(EXAMPLE).resolveSibling("regions-southern-germany.csv").toString()));
    assertThat(detected).anyMatch(line -> line.startsWith("Tübingen")).containsAll(events(demo));
    assertThat(events(demo)).isNotEmpty();
    assertThat(demo).contains(detected.size() + " epidemics (ONSET)");
    assertThat(demo).doesNotContain("WARN", "SLF4J", "Exception", "\tat ");
    try (Stream<Path> left = Files.list(elsewhere)) {
      assertThat(left.map(file -> file.getFileName().toString()))
          .containsExactlyInAnyOrder("demo.log", "detect.log", "epionset-demo.html");
    }
  }

  private String run(String... arguments) {
    List<String> command = Stream.concat(Stream.of("-jar", JAR), Stream.of(arguments)).toList();
    return ChildProcess.java(elsewhere.resolve(arguments[0] + ".log"), Map.of(), command).succeed();
  }

  private static List<String> events(String output) {
    return output
        .lines()
        .filter(line -> line.matches(".* \\d{4} +ONSET .*"))
        .map(line -> line.replaceAll(" +", " "))
        .toList();
  }
}
