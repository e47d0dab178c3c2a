package org.epionset.program.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.epionset.program.cli.CommandRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportFileTest {
  private static final String COUNTS = "region,week,cases\nA,2020-W40,1\n";

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"detect absent.csv", "backtest absent.csv", "demo"})
  void anUnwritablePathIsRefusedBeforeAnyOtherWork(String command) {
    Path page = folder.resolve("absent").resolve("report.html");
    String[] words = command.split(" ", -1);
    CommandRun run =
        words.length == 1
            ? CommandRun.of(command, "--report", page)
            : CommandRun.of(words[0], words[1], "--report", page);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err().strip())
        .isEqualTo("epionset: cannot write the report to " + page + ": its folder does not exist");
  }

  @Test
  void aFolderIsRefused() {
    assertThat(CommandRun.of("detect", "absent.csv", "--report", folder).err())
        .contains("it is a folder");
  }

  @Test
  void theInputIsNeverOverwrittenUnderAnyName() throws IOException {
    Path input = Files.writeString(folder.resolve("counts.html"), COUNTS);
    Path[] names = {
      input,
      folder.resolve(".").resolve("counts.html"),
      Files.createSymbolicLink(folder.resolve("soft.html"), input),
      Files.createLink(folder.resolve("hard.html"), input)
    };
    for (Path name : names) {
      CommandRun run = CommandRun.of("detect", input, "--report", name);
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("it is the input file");
    }
    assertThat(input).hasContent(COUNTS);
  }

  @Test
  void swappedArgumentsSpareTheData() throws IOException {
    Path data = Files.writeString(folder.resolve("counts.csv"), COUNTS);
    assertThat(CommandRun.of("detect", "report.html", "--report", data).err())
        .contains("is not an .html file");
    assertThat(data).hasContent(COUNTS);
  }

  @Test
  void aRunThatFailsKeepsTheEarlierReportAndLeavesNothingBehind() throws IOException {
    Path earlier = Files.writeString(folder.resolve("earlier.html"), "kept");
    for (Path page : new Path[] {earlier, folder.resolve("new.html")}) {
      assertThat(CommandRun.of("detect", "absent.csv", "--report", page).err())
          .contains("absent.csv");
    }
    assertThat(folder.toFile().list()).containsExactly("earlier.html");
    assertThat(earlier).hasContent("kept");
  }
}
