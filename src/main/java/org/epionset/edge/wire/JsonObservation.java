package org.epionset.edge.wire;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epionset.BadInputException;
import org.epionset.avro.ObservationRecord;
import org.epionset.edge.config.FeedConventions;
import org.epionset.edge.config.SpecText;
import org.epionset.edge.file.MissingMarks;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.settings.Field;
import org.epionset.engine.settings.Spec;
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

  /** The record that withdraws a series. It has no cases, which no observation may leave out. */
  static byte[] removal(SeriesId series, Instant reportedAt) {
    return SpecText.toJson(
            Spec.of(
                Map.of(
                    "region",
                    series.region(),
                    "indicator",
                    series.indicator(),
                    REMOVE,
                    true,
                    "reportedAt",
                    reportedAt)))
        .getBytes(StandardCharsets.UTF_8);
  }

  static boolean isRemoval(Map<?, ?> fields) {
    return !fields.containsKey("cases") && Objects.equals(fields.get(REMOVE), true);
  }

  static Map<?, ?> fields(byte[] bytes) {
    try {
      return SpecText.jsonFields(
          StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      throw new BadInputException("the JSON is not in UTF-8", e);
    } catch (BadInputException e) {
      throw e.at("not valid JSON");
    }
  }

  static ObservationRecord read(Map<?, ?> fields, FeedConventions conventions) {
    if (!fields.containsKey("cases")) {
      throw new BadInputException("cases is missing; send null for a missing count");
    }
    Spec json = Spec.of(fields);
    ObservationRecord record = new ObservationRecord();
    record.setRegion(json.field("region").text());
    record.setIndicator(json.field("indicator", "").text());
    record.setPeriod(json.has("period") ? json.field("period").text() : null);
    if (json.has("date") || !json.has("week")) {
      record.setDate(date(json.field("date")));
    } else {
      Period week = week(json.field("week"), record.getPeriod(), conventions);
      record.setDate(week.lastDay());
      record.setPeriod(week.unit().name());
    }
    record.setCases(figure(json.field("cases", "")));
    record.setDenominator(figure(json.field("denominator", "")));
    record.setCumulative(json.field("cumulative", false).flag());
    if (json.has("reportedAt")) {
      record.setReportedAt(ReportTime.parse(json.field("reportedAt").text()));
    }
    return record;
  }

  private static LocalDate date(Field field) {
    try {
      return LocalDate.parse(field.text());
    } catch (DateTimeException e) {
      throw field.mustBe("a date such as 2025-01-19");
    }
  }

  private static Period week(Field field, @Nullable String unit, FeedConventions conventions) {
    Matcher week = WEEK.matcher(field.text());
    if (!week.matches()) {
      throw field.mustBe("a week such as 2025-W03");
    }
    return conventions.week(unit, Integer.parseInt(week.group(1)), Integer.parseInt(week.group(2)));
  }

  private static @Nullable Double figure(Field field) {
    String text = field.text().strip();
    if (NUMBER.matcher(text).matches()) {
      return Double.valueOf(text);
    }
    return MissingMarks.isMark(text) ? null : field.number();
  }
}
