package org.epionset.program.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToLongBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.WeekSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Areas as detect and backtest show them. Ten regions lie in two states of one country. */
class AreaCommandsTest {
  private static final Period FIRST = WeekSystem.ISO.week(2018, 1);
  private static final int WEEKS = 220;

  @TempDir private Path folder;

  @Test
  void anAreasEventsAreThoseOfItsMembersSumGivenAsAFile() throws IOException {
    RandomDataGenerator random = new RandomDataGenerator(new Well19937c(1));
    long[] sums = new long[WEEKS];
    List<JsonNode> events =
        detect(
            (region, week) -> {
              long cases =
                  random.nextPoisson(
                      10
                          + 90 * Math.exp(-Math.pow((week % 52 - 5 - region % 3) / 3.0, 2))
                          + (week == 180 ? 30 : 0));
              sums[week] += cases;
              return cases;
            });
    StringBuilder rows = new StringBuilder("region,week,cases\n");
    IntStream.range(0, WEEKS)
        .forEach(
            week -> rows.append("Country," + FIRST.plus(week).label() + "," + sums[week] + "\n"));
    List<JsonNode> summed =
        CommandRun.json(
            "detect",
            Files.writeString(folder.resolve("sum.csv"), rows),
            "--watches=outbreak,wave");
    assertThat(summed)
        .extracting(event -> event.get("event").asText())
        .contains("RISE", "FALL", "OUTBREAK");
    assertThat(events)
        .filteredOn(event -> event.get("region").asText().equals("Country"))
        .isEqualTo(summed);
  }

  @Test
  void whatAllShareIsOneAlarmAndWhatIsLocalGivesBothExpectations() throws IOException {
    List<JsonNode> alarms =
        detect(
                (region, week) ->
                    (week == 150 ? 3 : 1) * (40 + (week + 3L * region) % 7)
                        + (week == 200 && region == 0 ? 40 : 0))
            .stream()
            .filter(event -> event.get("event").asText().equals("OUTBREAK"))
            .toList();
    assertThat(alarms)
        .extracting(event -> event.get("region").asText() + " " + event.get("period").asText())
        .containsExactlyInAnyOrder(
            "Country " + FIRST.plus(150).label(), "R0 " + FIRST.plus(200).label());
    assertThat(alarms)
        .filteredOn(event -> event.hasNonNull("totalExpectedInArea"))
        .singleElement()
        .extracting(event -> event.get("message").asText())
        .asString()
        .containsPattern("against 4.* expected.*given the rest of its area, 4.* were expected");
  }

  @Test
  void anOutbreakThatIsThinEverywhereShowsInTheSum() throws IOException {
    RandomDataGenerator random = new RandomDataGenerator(new Well19937c(1));
    // In each region the week is two standard deviations high, which alarms none by itself.
    assertThat(detect((region, week) -> week == 200 ? 29 : random.nextPoisson(20)))
        .filteredOn(
            event ->
                event.get("event").asText().equals("OUTBREAK")
                    && event.get("period").asText().equals(FIRST.plus(200).label()))
        .extracting(event -> event.get("region").asText())
        .containsExactly("Country");
  }

  @Test
  void membersThatFallSilentAndReturnRaiseNothingAndTheStatusSaysSo() throws IOException {
    assertThat(
            detect(
                (region, week) ->
                    region < 3 && ((week >= 100 && week < 140) || week == WEEKS - 1)
                        ? -1
                        : 200 + (week + 3L * region) % 23))
        .isEmpty();
    JsonNode status =
        CommandRun.json(
                "detect",
                folder.resolve("counts.csv"),
                "--regions",
                folder.resolve("regions.csv"),
                "--status")
            .get(0);
    assertThat(status.get("region").asText()).isEqualTo("Country");
    assertThat(status.get("cases").asDouble()).isBetween(1400.0, 1560.0);
    assertThat(status.get("estimatedCases").asDouble()).isBetween(2000.0, 2220.0);
    assertThat(status.get("adjustment").asText())
        .contains("some members of the area have no count");
  }

  @Test
  void aFilesOwnColumnsGiveItsAreasAndStrata() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("nested.csv"),
            """
            state,district,age,week,cases
            North,a,young,2024-W01,1
            North,a,old,2024-W01,2
            North,b,young,2024-W01,4
            North,b,old,2024-W01,8
            North,b,Total,2024-W01,13
            City,City,young,2024-W01,16
            """);

    assertThat(CommandRun.of("detect", file, "--region=state", "--stratum=age").err())
        .contains("with --region 'district' --parent 'state'");
    assertThat(CommandRun.json("detect", file, "--parent=state", "--stratum=age", "--status"))
        .extracting(
            status ->
                status.get("region").asText()
                    + " "
                    + status.get("indicator").asText()
                    + " "
                    + status.get("cases"))
        .contains("North young 5", "a Total 3", "b Total 13", "North Total 16", "City Total 16")
        .hasSize(11);
  }

  @Test
  void districtsThatShareANameAreRefusedWithAdviceThatWorks() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("twins.csv"),
            """
            state,county,week,cases
            Ohio,Lake,2024-W01,1
            Utah,Lake,2024-W01,2
            Utah,Utah,2024-W01,4
            """);

    assertThat(CommandRun.of("detect", file, "--parent=state").err())
        .contains("--region 'state,county'");
    assertThat(
            CommandRun.json("detect", file, "--parent=state", "--region=state,county", "--status"))
        .extracting(status -> status.get("region").asText() + " " + status.get("cases"))
        .containsExactly("Ohio 1", "Ohio / Lake 1", "Utah 6", "Utah / Lake 2", "Utah / Utah 4");
  }

  @Test
  void aMemberThatReturnsWithALumpRaisesNothing() throws IOException {
    assertThat(
            detect(
                (region, week) ->
                    region < 2 && week >= 150 && week < 155
                        ? -1
                        : (region < 2 && week == 155 ? 6 : 1) * (200 + (week + 3L * region) % 23)))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "region,parent/a,S/b,S/a,T | line 4: 'a' has a second parent; its first is in line 2",
        "region,parent/a,S/S,T/T,S | line 3: 'S' lies within itself, through 'T'",
        "region,parent/a,a | line 2: 'a' lies within itself",
        "region,parent/a,S/b,Z/S,All | line 3: 'b' has the unknown parent 'Z'",
        "region,parent/All,/S,All/a,Z | line 4: 'a' has the unknown parent 'Z'",
        "Region;Parent;Population/a;S;12.000 | line 2: a population must be a whole number above 0",
        "region,parent/,S | line 2: the region is empty",
        "district,state/a,S | its first line must name the columns region and parent"
      })
  void aFaultyTableIsRefusedByLine(String lines, String cause) throws IOException {
    Path table = Files.writeString(folder.resolve("regions.csv"), lines.replace('/', '\n'));
    CommandRun run =
        CommandRun.of("detect", "examples/influenza-southern-germany.csv", "--regions", table);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(table + ": " + cause);
  }

  /** A negative count is left out of the file. */
  private List<JsonNode> detect(ToLongBiFunction<Integer, Integer> cases) throws IOException {
    StringBuilder rows = new StringBuilder("region,week,cases\n");
    StringBuilder table = new StringBuilder("region,parent\nNorth,Country\nSouth,Country\n");
    for (int region = 0; region < 10; region++) {
      table.append("R" + region + (region < 5 ? ",North\n" : ",South\n"));
      for (int week = 0; week < WEEKS; week++) {
        long count = cases.applyAsLong(region, week);
        rows.append(
            count < 0 ? "" : "R" + region + "," + FIRST.plus(week).label() + "," + count + "\n");
      }
    }
    return CommandRun.json(
        "detect",
        Files.writeString(folder.resolve("counts.csv"), rows),
        "--regions",
        Files.writeString(folder.resolve("regions.csv"), table),
        "--watches=outbreak,wave");
  }
}
