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
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.epionset.engine.series.Count;
import org.epionset.engine.watch.Assessment;
import org.jspecify.annotations.Nullable;

/** One part's figures for the page's script: JSON, gzipped, in Base64, opened when first shown. */
final class PageFigures {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final MathContext DIGITS = new MathContext(3);

  // JSON has no infinity. The script reads anything from here up as one.
  private static final double ENDLESS = 1e30;

  private final TimeAxis axis;
  private final int elapsed;
  private final ObjectNode root = JSON.createObjectNode();
  private final ArrayNode rows = root.putArray("series");

  /** Rows get figures for the axis' first elapsed periods. */
  PageFigures(TimeAxis axis, int elapsed) {
    this.axis = axis;
    this.elapsed = elapsed;
    root.put("firstDay", axis.firstEpochDay()).put("days", axis.first().unit().days());
    ArrayNode labels = root.putArray("labels");
    IntStream.range(0, axis.periods()).forEach(i -> labels.add(axis.first().plus(i).label()));
  }

  /** Returns the row's node, for what only one watch has. */
  ObjectNode add(WatchedRow row) {
    ObjectNode node = rows.addObject();
    StringBuilder states = new StringBuilder();
    StringBuilder watching = new StringBuilder();
    ArrayNode remarks = node.putArray("remarks");
    for (int i = 0; i < elapsed; i++) {
      states.append(row.state(i).code);
      watching.append(row.watching(i));
      String remark = row.remark(i);
      if (remark != null) {
        ObjectNode marked = remarks.addObject().put("at", i).put("text", remark);
        Assessment seen = row.assessment(i);
        if (seen != null
            && !seen.count().isMissing()
            && seen.count().cases() != seen.count().reportedCases()) {
          marked.put("estimate", likeACount(seen.count().cases()));
        }
      }
    }
    node.put("name", row.series().label())
        .put("states", states.toString())
        .put("watching", watching.toString());
    column(node, "cases", i -> figure(row.count(i), Count::cases));
    column(node, "denominator", i -> figure(row.count(i), Count::denominator));
    column(node, "expected", i -> likeACount(figure(row.assessment(i), Assessment::expected)));
    column(node, "statistic", i -> running(row, i, Assessment::statistic));
    column(node, "boundary", i -> running(row, i, Assessment::boundary));
    ArrayNode events = node.putArray("events");
    row.events().forEach(event -> event(events.addObject(), event));
    row.refusals().forEach(node.putArray("refusals")::add);
    row.warnings().forEach(node.putArray("warnings")::add);
    return node;
  }

  /** A value for each period, null for NaN. A column without any value is left empty. */
  void column(ObjectNode row, String name, IntToDoubleFunction values) {
    ArrayNode array = row.putArray(name);
    double[] all = IntStream.range(0, elapsed).mapToDouble(values).toArray();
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

  ObjectNode tree() {
    return root;
  }

  String packed() {
    return packed(root);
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

  private void event(ObjectNode node, ShownEvent event) {
    node.put("kind", event.kind().name())
        .put("at", axis.indexOf(event.period()))
        .put("text", event.text());
    if (event.intensity() != null) {
      node.put("level", Character.digit(PeriodState.of(event.intensity()).code, 10));
    }
  }

  private static double running(WatchedRow row, int index, ToDoubleFunction<Assessment> part) {
    return row.watching(index) == '-' ? Double.NaN : rounded(figure(row.assessment(index), part));
  }

  static <T> double figure(@Nullable T source, ToDoubleFunction<T> part) {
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
