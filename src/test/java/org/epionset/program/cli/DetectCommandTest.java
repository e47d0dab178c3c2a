package org.epionset.program.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.epionset.avro.AlarmRecord;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.SpecText;
import org.epionset.edge.wire.RecordReader;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.settings.ModelSpecs;
import org.epionset.engine.settings.RuleSpecs;
import org.epionset.engine.settings.Spec;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.epionset.math.calendar.SeasonCalendar;
import org.epionset.math.model.Model;
import org.epionset.math.rule.Course;
import org.epionset.math.rule.Effort;
import org.epionset.math.rule.Rule;
import org.epionset.math.rule.SuccessRule;
import org.epionset.testing.SyntheticFeed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DetectCommandTest {
  private static final Season YEAR = SeasonCalendar.of("all").season(2023, PeriodUnit.ISO_WEEK);
  private static final int REGIONS = 1500;

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{type: quickest, horizon: 53, alpha: 0.2} | before: 20, during: 36",
        "{type: window, p: 0.85, late: 1, early: 1} | before: 20, during: 36",
        "{type: between, p1: 0.85, p2: 0.7} | before: 20, during: 36, after: 15",
        "{type: both, p1: 0.85, p2: 0.7, rho: 0.1} | before: 20, during: 50, after: 10",
        "{type: uncertain, p: 0.85, pi: 0.1, precision: 1} | beforeCandidates: [15, 22],"
            + " duringCandidates: [36, 60]"
      })
  void eachRuleAchievesWhatItsTableStates(String ruleText, String levels) throws IOException {
    Path specFile =
        Files.writeString(
            folder.resolve("spec.yaml"),
            "rule: " + ruleText + "\nmodel: {type: negative-binomial, size: 12, " + levels + "}");
    Spec spec = SpecText.read(specFile);
    Model model = Model.of(ModelSpecs.read(spec.section("model")));
    Rule rule = RuleSpecs.read(spec.section("rule"));
    RandomGenerator random = new Well19937c(3);
    List<Course> courses = new ArrayList<>();
    List<Observation> feed = new ArrayList<>();
    for (int region = 0; region < REGIONS; region++) {
      // For quickest, success is an alarm that is not false: none before the last quiet step.
      int lastQuiet = random.nextInt(YEAR.horizon() + 1);
      Course course =
          rule instanceof SuccessRule success
              ? success.draw(model, random)
              : new Course(lastQuiet + 1, Course.NEVER, 0, 0, lastQuiet, Course.NEVER);
      courses.add(course);
      for (int step = 1; step <= YEAR.periods(); step++) {
        feed.add(
            Observation.of(
                SeriesId.of("R" + region),
                YEAR.period(step - 1),
                course.lawAt(model, step).sample(0, 1, random)));
      }
    }
    Map<String, Integer> firstSteps = new HashMap<>();
    for (AlarmRecord event :
        events(write(feed), "--season", "all", "--spec", specFile, "--minimum-cases", 0)) {
      firstSteps.putIfAbsent(
          event.getRegion() + event.getEvent(), YEAR.indexOf(Period.day(event.getDate())) + 1);
    }
    double successes = 0;
    for (int region = 0; region < REGIONS; region++) {
      Course course = courses.get(region);
      int onset = firstSteps.getOrDefault("R" + region + "ONSET", YEAR.horizon());
      boolean endRight =
          !ruleText.contains("both")
              || firstSteps.getOrDefault("R" + region + "END", 0) == course.end();
      successes += onset >= course.earliest() && onset <= course.latest() && endRight ? 1 : 0;
    }
    Map<String, Double> figures = rule.solve(model, Effort.FINE).figures();
    double stated =
        rule instanceof SuccessRule
            ? figures.get(SuccessRule.SUCCESS)
            : 1 - figures.get("falseAlarmProbability");
    assertThat(successes / REGIONS)
        .isCloseTo(stated, within(3.5 * Math.sqrt(stated * (1 - stated) / REGIONS)));
  }

  @Test
  void theCoreAloneGivesTheRecordsOfTheFlinkJobToTheLastDigit() {
    List<Observation> feed = new ArrayList<>(SyntheticFeed.of(9, 2018, 2022, 4));
    Random random = new Random(1);
    feed.removeIf(each -> random.nextInt(20) == 0);
    Path file = write(feed);
    assertThat(events(file)).hasSizeGreaterThan(50).isEqualTo(events(file, "--parallelism", 2));
    assertThat(CommandRun.of("detect", file, "--status", "--format", "csv").out())
        .hasLineCount(10)
        .isEqualTo(
            CommandRun.of("detect", file, "--status", "--format", "csv", "--parallelism", 1).out());
  }

  @Test
  void cuttingTheFileLeavesEarlierEventsUnchangedToTheLastDigit() {
    List<Observation> feed = SyntheticFeed.of(6, 2018, 2022, 5);
    List<AlarmRecord> whole = events(write(feed));
    LocalDate cut = LocalDate.of(2022, 2, 1);
    assertThat(
            events(
                write(
                    feed.stream().filter(each -> each.period().lastDay().isBefore(cut)).toList())))
        .hasSizeBetween(12, whole.size() - 12)
        .isEqualTo(whole.stream().filter(event -> event.getDate().isBefore(cut)).toList());
  }

  @Test
  void oddRegionsAreNamedAndTheOthersRun() throws IOException {
    List<Observation> feed = new ArrayList<>(SyntheticFeed.of(3, 2019, 2021, 6));
    feed.removeIf(
        each ->
            each.series().region().equals("Region 2")
                && each.period().lastDay().isAfter(LocalDate.of(2022, 2, 1)));
    feed.add(Observation.of(SeriesId.of("New"), feed.get(feed.size() - 1).period(), 5));
    Path file = write(feed);
    Files.writeString(
        file,
        Files.readString(file)
            .replace("Region 0", "=1+1")
            .replace("Region 1", "\"Côte-d'Or, \"\"Nord\"\"\""));
    CommandRun run = CommandRun.of("detect", file, "--status", "--format", "csv");
    assertThat(run.out())
        .contains(
            "\n'=1+1,2021,AFTER",
            "\n\"Côte-d'Or, \"\"Nord\"\"\",2021,AFTER",
            "\nNew,2021,UNCALIBRATED",
            "\nRegion 2,2021,NO_DATA");
    assertThat(run.err())
        .contains(
            "No season watch: New in 2021: it has no earlier season",
            "no data at the end of the file for Region 2");
  }

  @Test
  void aFileWithTooLittleHistoryForItsOnlyWatchIsRefusedWithTheCure() {
    CommandRun run =
        CommandRun.of("detect", write(SyntheticFeed.of(2, 2021, 2021, 7)), "--watches", "season");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("no season could be monitored", "--spec");
  }

  private Path write(List<Observation> feed) {
    return SyntheticFeed.write(feed, folder.resolve("feed.csv"));
  }

  private static List<AlarmRecord> events(Path file, Object... options) {
    List<Object> arguments = new ArrayList<>(List.of("detect", file, "--format", "json"));
    arguments.addAll(List.of(options));
    CommandRun run = CommandRun.of(arguments.toArray());
    assertThat(run.status()).as(run.err()).isZero();
    RecordReader<AlarmRecord> reader =
        new RecordReader<>(AlarmRecord::new, Settings.of(Spec.EMPTY).kafka());
    return run.out()
        .lines()
        .map(line -> reader.read(line.getBytes(StandardCharsets.UTF_8)))
        .toList();
  }
}
