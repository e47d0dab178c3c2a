package org.epionset.present;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.epionset.calendar.Period;
import org.epionset.calendar.Season;
import org.epionset.evaluate.BacktestResult;
import org.epionset.evaluate.BacktestResult.Score;
import org.epionset.evaluate.BacktestResult.ScoredSeason;
import org.epionset.evaluate.BacktestResult.Tally;
import org.epionset.series.SeasonValues;
import org.epionset.series.SeriesId;
import org.epionset.watch.Finding;
import org.epionset.watch.season.Phase;
import org.epionset.watch.season.SeasonAssessment;
import org.jspecify.annotations.Nullable;

/** A season's figures for the page's script: JSON, gzipped, in Base64, opened when first shown. */
final class SeasonJson {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final MathContext DIGITS = new MathContext(3);

  // JSON has no infinity. The script reads anything from here up as one.
  private static final double ENDLESS = 1e30;

  private SeasonJson() {}

  static String of(SeasonView view, @Nullable BacktestResult backtest) {
    Season season = view.season();
    ObjectNode root = JSON.createObjectNode();
    root.put("firstDay", season.firstEpochDay()).put("days", season.unit().days());
    ArrayNode labels = root.putArray("labels");
    IntStream.range(0, season.periods()).forEach(i -> labels.add(season.period(i).label()));
    Map<SeriesId, ObjectNode> references = references(season, backtest);
    ArrayNode all = root.putArray("series");
    for (SeriesView row : view.rows()) {
      ObjectNode series = series(view, row);
      if (references.containsKey(row.series())) {
        series.set("reference", references.get(row.series()));
      }
      all.add(series);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      JSON.writeValue(out, root);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  private static ObjectNode series(SeasonView view, SeriesView row) {
    SeasonValues values = row.values();
    List<SeasonAssessment> seen = row.assessments();
    StringBuilder states = new StringBuilder();
    IntStream.range(0, view.elapsed()).forEach(i -> states.append(row.state(i).code));
    ObjectNode node = JSON.createObjectNode();
    node.put("name", row.series().label())
        .put("states", states.toString())
        .put("watching", watching(row));
    numbers(node.putArray("cases"), values.size(), values::cases);
    numbers(node.putArray("denominator"), values.size(), values::denominator);
    numbers(node.putArray("expected"), seen.size(), i -> likeACount(seen.get(i).expected()));
    numbers(
        node.putArray("statistic"), seen.size(), i -> rounded(seen.get(i).reading().statistic()));
    numbers(node.putArray("boundary"), seen.size(), i -> rounded(seen.get(i).reading().boundary()));
    numbers(
        node.putArray("percent"),
        seen.size(),
        i -> Math.rint(100 * seen.get(i).reading().during()));
    ArrayNode events = node.putArray("events");
    for (Finding finding : row.findings()) {
      ObjectNode event = events.addObject();
      SeasonAssessment raised = (SeasonAssessment) finding.assessment();
      event
          .put("kind", finding.kind().name())
          .put("at", raised.index())
          .put("text", Explanation.of(finding));
      if (raised.intensity() != null) {
        event.put("level", Character.digit(PeriodState.of(raised.intensity()).code, 10));
      }
    }
    row.refusals().forEach(node.putArray("refusals")::add);
    row.warnings().forEach(node.putArray("warnings")::add);
    return node;
  }

  /** Whose statistic each period holds: the onset's (o), the end's (e) or no rule's (-). */
  private static String watching(SeriesView row) {
    StringBuilder rules = new StringBuilder();
    Phase phase = Phase.BEFORE;
    for (SeasonAssessment seen : row.assessments()) {
      rules.append(
          switch (phase) {
            case BEFORE -> 'o';
            case DURING -> 'e';
            case AFTER -> row.watchesAfterEnd() ? 'o' : '-';
          });
      phase = seen.phase();
    }
    return rules.toString();
  }

  private static Map<SeriesId, ObjectNode> references(
      Season season, @Nullable BacktestResult backtest) {
    Map<SeriesId, ObjectNode> references = new HashMap<>();
    if (backtest == null) {
      return references;
    }
    for (ScoredSeason replay : backtest.seasons()) {
      if (replay.season().year() == season.year()) {
        ObjectNode node = JSON.createObjectNode();
        node.put("onset", index(season, replay.onset())).put("end", index(season, replay.end()));
        ArrayNode outcomes = node.putArray("outcomes");
        for (Tally tally : backtest.methods()) {
          Score outcome = replay.outcomes().get(tally.method());
          if (outcome != null) {
            outcomes
                .addObject()
                .put("method", Comparison.name(tally.method()))
                .put("at", index(season, outcome.alarm()))
                .put("verdict", outcome.verdict().name());
          }
        }
        references.put(replay.series(), node);
      }
    }
    return references;
  }

  private static @Nullable Integer index(Season season, @Nullable Period period) {
    return period == null ? null : season.indexOf(period);
  }

  private static void numbers(ArrayNode array, int size, IntToDoubleFunction values) {
    for (int i = 0; i < size; i++) {
      double value = Math.max(-ENDLESS, Math.min(ENDLESS, values.applyAsDouble(i)));
      if (Double.isNaN(value)) {
        array.addNull();
      } else if (value == (int) value) {
        array.add((int) value);
      } else {
        array.add(value);
      }
    }
  }

  /** As an event's sentence gives it: whole from 100 up. */
  private static double likeACount(double value) {
    return value >= 100 ? Math.floor(value + 0.5) : rounded(value);
  }

  private static double rounded(double value) {
    return Double.isFinite(value) ? BigDecimal.valueOf(value).round(DIGITS).doubleValue() : value;
  }
}
