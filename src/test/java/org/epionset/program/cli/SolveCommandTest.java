package org.epionset.program.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.epionset.edge.config.SpecText;
import org.epionset.engine.settings.RuleSpecs;
import org.epionset.engine.settings.Spec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolveCommandTest {
  @Test
  void everyRuleHasAnExampleThatSolves() {
    for (String rule : RuleSpecs.names()) {
      CommandRun run =
          CommandRun.of("solve", Path.of("examples", "specs", rule + ".yaml"), "--format", "json");
      Spec result = SpecText.fromJson(run.out());
      assertThat(result.field("rule").text()).isEqualTo(rule);
      String figure = rule.equals("quickest") ? "falseAlarmProbability" : "successProbability";
      assertThat(result.field(figure).number()).isStrictlyBetween(0.0, 1.0);
    }
  }

  @Test
  void aRuleThatIgnoresTheCountsIsPointedOut(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("sure.yaml"),
            """
            model: {type: log-normal, before: 10, during: 12, sigma: 0.5}
            rule: {type: between, pi: 0.9, p1: 0.9, p2: 0.5}
            """);
    CommandRun run = CommandRun.of("solve", file);
    assertThat(run.out()).containsPattern("successProbability +0.90000");
    assertThat(run.err()).contains("sure.yaml", "before any count");
  }

  @Test
  void aWrongSpecIsRefusedBeforeAnyIsSolved(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("wide.yaml"),
            """
            model: {type: log-normal, before: 10, during: 20, sigma: 0.5}
            rule: {type: uncertain, p: 0.9, precision: 40}
            """);
    CommandRun run = CommandRun.of("solve", Path.of("examples", "specs", "both.yaml"), file);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("wide.yaml", "rule.precision", "0 to 14");
  }
}
