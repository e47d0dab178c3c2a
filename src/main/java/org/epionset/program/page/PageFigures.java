package org.epionset.program.page;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.epionset.engine.area.Hierarchy;
import org.epionset.engine.plugin.Assessment;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.plugin.WatchWords;
import org.epionset.engine.plugin.view.Curve;
import org.epionset.engine.plugin.view.Explanation;
import org.epionset.engine.plugin.view.Panel;
import org.epionset.engine.plugin.view.SeriesView;
import org.epionset.engine.plugin.view.TimeAxis;
import org.epionset.engine.plugin.view.Wording;
import org.epionset.engine.series.Count;
import org.epionset.engine.watch.WatchTypes;
import org.jspecify.annotations.Nullable;

/** A panel's figures for the page's script. A report holds them gzipped and in Base64. */
public final class PageFigures {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final MathContext DIGITS = new MathContext(3);

  // JSON has no infinity. The script reads anything from here up as one.
  private static final double ENDLESS = 1e30;

  private PageFigures() {}

  /** One series' figures for the live page, as the report has them for all series. */
  public static ObjectNode ofSeries(SeriesView series, Hierarchy places) {
    ObjectNode root = JSON.createObjectNode();
    ArrayNode parts = root.putArray("parts");
    for (WatchType type : WatchTypes.ALL) {
      List<Panel> panels =
          type.part(List.of(series), Wording.of(List.of(series.id()), places)).panels();
      if (!panels.isEmpty()) {
        ArrayNode shown =
            parts
                .addObject()
                .put("title", Explanation.capital(type.name()) + " watch")
                .put("bySeason", type.judgesSeasons())
                .putArray("panels");
        panels.forEach(panel -> shown.add(of(type, panel, places)));
      }
    }
    return root;
  }

  static ObjectNode of(WatchType type, Panel panel, Hierarchy places) {
    TimeAxis axis = panel.axis();
    WatchWords words = type.words();
    ObjectNode root =
        JSON.createObjectNode()
            .put("label", panel.label())
            .put("firstDay", axis.firstEpochDay())
            .put("days", axis.first().unit().days());
    root.putObject("words")
        .put("opens", type.opening().name())
        .put("closes", type.closing().name())
        .put("signal", words.signal())
        .put("noun", words.noun())
        .put("expected", words.expected())
        .put("restarts", words.restarts())
        .put("gates", words.gates());
    ArrayNode labels = root.putArray("labels");
    IntStream.range(0, axis.periods()).forEach(i -> labels.add(axis.first().plus(i).label()));
    ArrayNode rows = root.putArray("series");
    panel.curves().forEach(curve -> fill(rows.addObject(), curve, axis, places));
    return root;
  }

  private static void fill(ObjectNode node, Curve curve, TimeAxis axis, Hierarchy places) {
    StringBuilder states = new StringBuilder();
    StringBuilder watching = new StringBuilder();
    ArrayNode remarks = node.putArray("remarks");
    for (Curve.Point point : curve.points()) {
      if (point.remark() != null) {
        ObjectNode marked =
            remarks.addObject().put("at", states.length()).put("text", point.remark());
        Assessment seen = point.assessment();
        if (seen != null
            && !seen.count().isMissing()
            && seen.count().cases() != seen.count().reportedCases()) {
          marked.put("estimate", likeACount(seen.count().cases()));
        }
      }
      states.append(point.state().code);
      watching.append(point.watching());
    }
    node.put("name", places.label(curve.series()))
        .put("states", states.toString())
        .put("watching", watching.toString());
    if (!Double.isNaN(places.population(curve.series()))) {
      node.put("population", places.population(curve.series()));
    }
    column(node, "cases", curve, PageFigures::reported);
    column(node, "denominator", curve, point -> figure(point.count(), Count::denominator));
    column(
        node,
        "expected",
        curve,
        point -> likeACount(figure(point.assessment(), Assessment::expected)));
    column(node, "statistic", curve, point -> running(point, Assessment::statistic));
    column(node, "boundary", curve, point -> running(point, Assessment::boundary));
    column(
        node,
        "percent",
        curve,
        point -> Math.rint(100 * figure(point.assessment(), Assessment::chance)));
    ArrayNode events = node.putArray("events");
    curve
        .events()
        .forEach(
            event ->
                events
                    .addObject()
                    .put("kind", event.kind().name())
                    .put("at", axis.indexOf(event.period()))
                    .put("text", event.text())
                    .put("level", event.level()));
    curve.refusals().forEach(node.putArray("refusals")::add);
    curve.warnings().forEach(node.putArray("warnings")::add);
    curve.scores().forEach((name, value) -> node.set(name, JSON.valueToTree(value)));
  }

  /** A value for each period, null for NaN. A column without any value is left empty. */
  private static void column(
      ObjectNode row, String name, Curve curve, ToDoubleFunction<Curve.Point> values) {
    ArrayNode array = row.putArray(name);
    double[] all = curve.points().stream().mapToDouble(values).toArray();
    if (Arrays.stream(all).allMatch(Double::isNaN)) {
      return;
    }
    for (double each : all) {
      double value = Math.max(-ENDLESS, Math.min(ENDLESS, each));
      if (Double.isNaN(value)) {
        array.addNull();
      } else if (value == (int) value) {
        array.add((int) value);
      } else {
        array.add(value);
      }
    }
  }

  static String packed(ObjectNode root) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      JSON.writeValue(out, root);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  /** An area's count may be an estimate, which is drawn apart from what was reported. */
  private static double reported(Curve.Point point) {
    Assessment seen = point.assessment();
    return figure(
        seen != null && seen.count().adjustment() != null ? seen.count() : point.count(),
        Count::reportedCases);
  }

  private static double running(Curve.Point point, ToDoubleFunction<Assessment> part) {
    return point.watching() == Curve.RESTING
        ? Double.NaN
        : rounded(figure(point.assessment(), part));
  }

  private static <T> double figure(@Nullable T source, ToDoubleFunction<T> part) {
    return source == null ? Double.NaN : part.applyAsDouble(source);
  }

  /** As an event's sentence gives it: whole from 100 up. */
  private static double likeACount(double value) {
    return value >= 100 ? Math.floor(value + 0.5) : rounded(value);
  }

  private static double rounded(double value) {
    return Double.isFinite(value) ? BigDecimal.valueOf(value).round(DIGITS).doubleValue() : value;
  }
}
