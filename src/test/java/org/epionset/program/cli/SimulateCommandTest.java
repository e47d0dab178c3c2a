package org.epionset.program.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.epionset.edge.config.SpecText;
import org.epionset.engine.settings.Spec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulateCommandTest {
  private static final String CHAIN =
      """
      {type: chain, before: [[0.8, 0.2], [0.6, 0.4]], during: [[0.3, 0.7], [0.2, 0.8]],
       after: [[0.9, 0.1], [0.85, 0.15]]}\
      """;

  @TempDir Path folder;

  @Test
  void quickestDoesAsStatedAndBeatsConstantThresholdsAtTheSameFalseAlarms() throws IOException {
    Spec result =
        simulate(
            "{type: log-normal, before: 100, during: 160, sigma: 0.3}",
            "{type: quickest, horizon: 20, alpha: 0.05, noEpidemic: 0.1}");
    for (String figure :
        List.of("falseAlarmProbability", "meanDelay", "quietSeasonAlarmProbability")) {
      assertAsStated(result, "quickest", figure, 4);
    }
    for (String rival : List.of("shiryaev-roberts", "cusum", "posterior")) {
      // The threshold has an error of its own.
      assertAsStated(result, rival, "falseAlarmProbability", 5);
    }
    for (String rival : List.of("shiryaev-roberts", "cusum")) {
      Spec extra = result.section("measured").section(rival).section("extraDelay");
      assertThat(extra.field("mean").number()).isBetween(0.0, 0.2);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "window, p: 0.8, pi: 0.1, late: 2, early: 1",
        "window, p: 0.8, pi: 0.7, late: 0, early: 1",
        "uncertain, p: 0.8, pi: 0.5, precision: 1",
        "between, p1: 0.8, p2: 0.7, rho: 0.2",
        "between, p1: 0.8, p2: 0.7, pi: 0.9",
        "both, p1: 0.6, p2: 0.6, pi: 0.05, rho: 0.7",
        "both, p1: 0.6, p2: 0.6, pi: 0.5, rho: 0.1",
        "both, p1: 0.6, p2: 0.6, pi: 0.5, rho: 0.7"
      })
  void theOtherRulesSucceedAsStatedEvenByAnAlarmAtStepZero(String rule) throws IOException {
    Spec result = simulate(CHAIN, "{type: " + rule + "}");
    assertAsStated(result, result.field("rule").text(), "successProbability", 4);
  }

  @Test
  void theSeedAloneDecidesTheText() throws IOException {
    Path file = write(CHAIN, "{type: quickest, horizon: 8, lambda: 0.1}");
    String text = CommandRun.of("simulate", file, "--seasons", 500, "--seed", 3).out();
    assertThat(text).contains("500 seasons", "stated", "cusum", "meanDelay");
    assertThat(CommandRun.of("simulate", file, "--seasons", 500, "--seed", 3).out())
        .isEqualTo(text);
    assertThat(CommandRun.of("simulate", file, "--seasons", 500, "--seed", 4).out().lines().skip(1))
        .isNotEqualTo(text.lines().skip(1).toList());
  }

  @Test
  void badInputIsNamed() throws IOException {
    Path file = write(CHAIN, "{type: window, p: 0.9, late: 99}");
    CommandRun tooLarge = CommandRun.of("simulate", file);
    assertThat(tooLarge.status()).isEqualTo(2);
    assertThat(tooLarge.err()).contains(file.toString(), "rule.late", "28");
    assertThat(CommandRun.of("simulate", file, "--seasons", 0).err()).contains("--seasons");
  }

  private static void assertAsStated(Spec result, String rule, String figure, double errors) {
    Spec measured = result.section("measured").section(rule).section(figure);
    assertThat(measured.field("mean").number())
        .as(rule + " " + figure)
        .isCloseTo(
            result.section("stated").field(figure).number(),
            within(errors * measured.field("standardError").number()));
  }

  private Spec simulate(String model, String rule) throws IOException {
    CommandRun run =
        CommandRun.of("simulate", write(model, rule), "--seasons", 30_000, "--format", "json");
    assertThat(run.err()).isEmpty();
    return SpecText.fromJson(run.out());
  }

  private Path write(String model, String rule) throws IOException {
    return Files.writeString(
        folder.resolve("spec.yaml"), "{model: " + model + ", rule: " + rule + "}");
  }
}
