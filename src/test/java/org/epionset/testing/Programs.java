package org.epionset.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The programs beside Java that some tests need. Nothing is ever downloaded. */
public final class Programs {
  private Programs() {}

  /**
   * The first of these names on PATH. Without one the caller is skipped, or fails under
   * -Depionset.requirePrograms=true.
   */
  public static File find(String... names) {
    Optional<File> found =
        Stream.of(names)
            .flatMap(
                name ->
                    Stream.of(
                            System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                        .map(folder -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .map(Path::toFile)
            .findFirst();
    if (Boolean.getBoolean("epionset.requirePrograms")) {
      assertThat(found).as("%s on PATH", names[0]).isPresent();
    }
    assumeTrue(found.isPresent(), names[0] + " is not on PATH");
    return found.orElseThrow();
  }
}
