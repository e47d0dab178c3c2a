package org.epionset.edge.wire;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epionset.BadInputException;
import org.epionset.avro.ObservationRecord;
import org.epionset.edge.config.FeedConventions;
import org.epionset.edge.config.JsonText;
import org.epionset.edge.file.Numbers;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/**
 * An observation as plain JSON: the Avro record's fields, with "week" as another way to give the
 * date.
 */
final class JsonObservation {
  private static final Pattern WEEK = Pattern.compile("(\\d{4})-?W?(\\d{2})");
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,20}(\\.\\d{1,30})?");

  private static final String REMOVE = "removeSeries";

  private JsonObservation() {}

  static boolean matches(byte[] bytes) {
    return bytes[0] == '{'
        || bytes[0] == '['
        || bytes[0] == (byte) 0xef
        || Character.isWhitespace(bytes[0]);
  }

  /** The record that withdraws a series. It has no cases, so it cannot pass for an observation. */
  static byte[] removal(SeriesId series, Instant reportedAt) {
    Map<String, Object> fields =
        new TreeMap<>(Map.of(REMOVE, true, "reportedAt", reportedAt.toString()));
    fields.put("region", series.region());
    fields.put("indicator", series.indicator());
    return JsonText.of(fields).getBytes(StandardCharsets.UTF_8);
  }

  static boolean isRemoval(JsonFields json) {
    return !json.node().has("cases") && json.node().path(REMOVE).booleanValue();
  }

  static JsonFields parse(byte[] bytes) {
    try {
      return JsonFields.parse(
          StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      throw new BadInputException("the JSON is not in UTF-8", e);
    } catch (BadInputException e) {
      throw e.at("not valid JSON");
    }
  }

  static ObservationRecord read(JsonFields json, FeedConventions conventions) {
    if (!json.node().has("cases")) {
      throw new BadInputException("cases is missing; send null for a missing count");
    }
    ObservationRecord record = new ObservationRecord();
    record.setRegion(json.text("region"));
    record.setIndicator(json.text("indicator", ""));
    record.setPeriod(json.has("period") ? json.text("period") : null);
    if (json.has("date") || !json.has("week")) {
      record.setDate(json.date("date"));
    } else {
      Period week = week(json, record.getPeriod(), conventions);
      record.setDate(week.lastDay());
      record.setPeriod(week.unit().name());
    }
    record.setCases(figure(json, "cases"));
    record.setDenominator(figure(json, "denominator"));
    record.setCumulative(json.has("cumulative") && json.flag("cumulative"));
    record.setReportedAt(reportedAt(json));
    return record;
  }

  static @Nullable Instant reportedAt(JsonFields json) {
    return json.has("reportedAt") ? ReportTime.parse(json.text("reportedAt")) : null;
  }

  private static Period week(JsonFields json, @Nullable String unit, FeedConventions conventions) {
    Matcher week = WEEK.matcher(json.text("week"));
    if (!week.matches()) {
      throw json.mustBe("week", "a week such as 2025-W03");
    }
    return conventions.week(unit, Integer.parseInt(week.group(1)), Integer.parseInt(week.group(2)));
  }

  /** A number, also in quotes. Null for a mark such as "NA" or "suppressed", as in a file. */
  private static @Nullable Double figure(JsonFields json, String key) {
    if (json.node().path(key).isNumber()) {
      return json.number(key);
    }
    String text = json.text(key, "").strip();
    if (NUMBER.matcher(text).matches()) {
      return Double.valueOf(text);
    }
    return Numbers.isMissing(text) ? null : json.number(key);
  }
}
