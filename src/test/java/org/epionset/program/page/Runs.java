package org.epionset.program.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.epionset.engine.watch.WatchTypes;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.epionset.math.calendar.SeasonCalendar;
import org.epionset.math.calendar.WeekSystem;
import org.epionset.program.cli.CommandRun;

/** Commands run with --report on made-up files, each once for all the tests that read it. */
public final class Runs {
  static final List<String> AWKWARD =
      List.of("</script><b>x</b>", "=1+1", "007", "Côte-d'Or, \"Nord\"", "{{source}}&amp;");

  /** The weekly file stops in the tenth week of its last season's epidemic. */
  static final int WEEKS_OF_LAST_SEASON = 24;

  static final int ONSET_WEEK = 14;

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Map<String, Run> DONE = new ConcurrentHashMap<>();
  private static final SeasonCalendar CALENDAR = SeasonCalendar.of("40-20");

  public record Run(Path page, String html, String out) {
    List<JsonNode> printed() {
      return out.lines().map(line -> unchecked(() -> JSON.readTree(line))).toList();
    }

    /** All that the page carries. */
    JsonNode data() {
      Matcher found = Pattern.compile(" data-figures=\"([^\"]*)\"").matcher(html);
      assertThat(found.find()).as("the page has figures").isTrue();
      return unpack(found.group(1));
    }

    JsonNode series(String region) {
      return named(data(), region);
    }

    /** A letter for each period, as in PeriodState. */
    public String states(String region, String watch) {
      return series(region).at("/figures/watches/" + watch + "/states").asText();
    }

    static JsonNode named(JsonNode data, String region) {
      return data.get("series")
          .valueStream()
          .filter(series -> series.get("region").asText().equals(region))
          .findAny()
          .orElseThrow();
    }

    private static JsonNode unpack(String figures) {
      byte[] packed = Base64.getDecoder().decode(figures.replace("&#x3D;", ""));
      return unchecked(() -> JSON.readTree(new GZIPInputStream(new ByteArrayInputStream(packed))));
    }
  }

  private interface Io<T> {
    T get() throws IOException;
  }

  private Runs() {}

  /** The name of the watch that raised it. */
  static String watchOf(JsonNode event) {
    return WatchTypes.raising(WatchTypes.kind(event.get("event").asText())).name();
  }

  /** Every rule, rates, denominators, awkward names, a silent region and one without history. */
  static Run weekly() {
    String spec =
        "regions: {window: {rule: {type: window}}, between: {rule: {type: between}},"
            + " both: {rule: {type: both}}, uncertain: {rule: {type: uncertain}}}";
    return once(
        "weekly",
        () -> List.of("detect", file("R&amp;D.csv", weeks()), "--spec", file("rules.yaml", spec)));
  }

  static Run backtest() {
    String onsets = "region,onset\n007,2021-01-10\n=1+1,2020-11-15\nrates,2021-02-21\n";
    return once(
        "backtest",
        () -> List.of("backtest", file("weeks.csv", weeks()), "--onsets", file("on.csv", onsets)));
  }

  /** Zeros are left out, and the counts stop in mid-epidemic until a row after the season. */
  static Run daily() {
    StringBuilder rows = new StringBuilder("region,date,cases\n");
    RandomDataGenerator random = new RandomDataGenerator(new Well19937c(2));
    LocalDate first = LocalDate.ofEpochDay(CALENDAR.season(2020, PeriodUnit.DAY).firstEpochDay());
    for (int day = 0; day < 130; day++) {
      long cases = random.nextPoisson(day < 100 ? 2 : 20);
      rows.append(cases == 0 ? "" : "A," + first.plusDays(day) + "," + cases + "\n");
    }
    rows.append("A,2021-07-01,1\n");
    String spec = "model: {type: negative-binomial, before: 2, during: 20, size: 20}";
    return once(
        "daily",
        () ->
            List.of(
                "detect",
                file("days.csv", rows.toString()),
                "--daily=each",
                "--absent-is-zero",
                "--spec",
                file("days.yaml", spec)));
  }

  /** From 2016 to 2020: epidemics in weeks 2 to 11 in the north, and 28 to 37 elsewhere. */
  static Run hemispheres() {
    StringBuilder rows = new StringBuilder("region,week,cases\n");
    for (String region : List.of("north", "south", "tropics")) {
      for (int week = 0; week < 261; week++) {
        Period period = WeekSystem.ISO.week(2016, 1).plus(week);
        int into = WeekSystem.ISO.numberOf(period.lastDay()) - (region.equals("north") ? 2 : 28);
        rows.append(
            region
                + ","
                + period.label()
                + ","
                + ((into >= 0 && into < 10 ? 400 : 100) + week % 3)
                + "\n");
      }
    }
    String spec =
        "regions: {north: {season: 40-20, watches: [season]}, south: {season: 18-44}, tropics:"
            + " {season: none}}";
    return once(
        "hemispheres",
        () ->
            List.of(
                "detect", file("globe.csv", rows.toString()), "--spec", file("globe.yaml", spec)));
  }

  /**
   * 780 weeks from 2005 without a season, reported from 2007. Waves fill weeks 60 to 69 of every
   * 70, so the file ends between two, but "surging" has one in its last five weeks. Its week 300
   * has no denominator.
   */
  static Run fifteenYears() {
    StringBuilder rows = new StringBuilder("region,week,cases,denominator\n");
    for (int week = 0; week < 780; week++) {
      String label = WeekSystem.ISO.week(2005, 1).plus(week).label();
      int cases = (week % 70 >= 60 ? 600 : 100) + week % 3;
      rows.append("calm," + label + "," + cases + ",\n")
          .append(
              "surging,"
                  + label
                  + ","
                  + (week >= 775 ? 300 * (week - 774) : cases)
                  + (week == 300 ? ",\n" : ",9000\n"))
          .append(week >= 777 ? "new," + label + ",100,\n" : "");
    }
    return once(
        "fifteen-years",
        () ->
            List.of(
                "detect",
                file("long.csv", rows.toString()),
                "--season=none",
                "--from-season=2007"));
  }

  static Run crowded() {
    return once(
        "crowded",
        () -> {
          StringBuilder rows = new StringBuilder("region,week,cases,denominator\n");
          RandomDataGenerator random = new RandomDataGenerator(new Well19937c(3));
          for (int region = 1; region <= 500; region++) {
            for (int year = 2018; year <= 2021; year++) {
              append(rows, "District " + region, year, 33, random);
            }
          }
          String spec = "model: {type: negative-binomial, before: 10, during: 60, size: 20}";
          return List.of(
              "detect", file("many.csv", rows.toString()), "--spec", file("many.yaml", spec));
        });
  }

  private static String weeks() {
    StringBuilder rows = new StringBuilder("region,week,cases,denominator\n");
    RandomDataGenerator random = new RandomDataGenerator(new Well19937c(1));
    List<String> regions = new ArrayList<>(AWKWARD);
    regions.addAll(List.of("window", "between", "both", "uncertain", "rates", "shares", "silent"));
    for (String region : regions) {
      for (int year = 2018; year <= 2020; year++) {
        append(rows, region, year, 34, random);
      }
      append(rows, region, 2021, WEEKS_OF_LAST_SEASON - (region.equals("silent") ? 8 : 0), random);
    }
    append(rows, "newcomer", 2021, WEEKS_OF_LAST_SEASON, random);
    return rows.toString();
  }

  private static void append(
      StringBuilder rows, String region, int year, int weeks, RandomDataGenerator random) {
    Season season = CALENDAR.season(year, PeriodUnit.ISO_WEEK);
    for (int week = 0; week < Math.min(weeks, season.periods()); week++) {
      Period period = season.period(week);
      int into = week - ONSET_WEEK;
      long cases = random.nextPoisson(into < 0 || into > 10 ? 10 : 150 - 15 * Math.abs(into - 5));
      rows.append('"' + region.replace("\"", "\"\"") + "\"," + period.label() + ",")
          .append(region.equals("rates") ? String.valueOf(cases / 8.0) : String.valueOf(cases))
          .append(region.equals("shares") ? "," + random.nextInt(4900, 5100) + "\n" : ",\n");
    }
  }

  private static Run once(String name, Supplier<List<Object>> command) {
    return DONE.computeIfAbsent(
        name,
        key -> {
          Path page = file(name + ".html", "An earlier report.");
          List<Object> words = new ArrayList<>(command.get());
          // These waves start and end within a week, which the screen would take for accidents.
          words.addAll(List.of("--format", "json", "--report", page, "--set", "artefacts=keep"));
          CommandRun run = CommandRun.of(words.toArray());
          assertThat(run.status()).as(run.err()).isZero();
          return new Run(page, unchecked(() -> Files.readString(page)), run.out());
        });
  }

  /** Under target, to be looked at. Tests run in several processes, so each has a folder. */
  private static Path file(String name, String text) {
    Path folder = Path.of("target", "test-reports", "fork-" + System.getProperty("test.fork", "1"));
    return unchecked(() -> Files.writeString(Files.createDirectories(folder).resolve(name), text));
  }

  private static <T> T unchecked(Io<T> work) {
    try {
      return work.get();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
