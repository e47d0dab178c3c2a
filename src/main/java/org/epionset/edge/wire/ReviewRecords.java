package org.epionset.edge.wire;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epionset.edge.config.JsonText;
import org.epionset.engine.desk.Review;
import org.epionset.engine.series.SeriesId;
import org.jspecify.annotations.Nullable;

/** Reviews as the JSON of their topic, which the API gives too. */
public final class ReviewRecords {
  public static final List<String> COLUMNS =
      List.of(
          "at",
          "reviewer",
          "action",
          "comment",
          "signal",
          "region",
          "indicator",
          "watch",
          "opened",
          "peakExcess",
          "id");

  private static final int FORMAT_VERSION = 1;

  private ReviewRecords() {}

  /** Under the names of {@link #COLUMNS}, in their order. */
  public static Map<String, Object> fields(Review review) {
    List<Object> values =
        List.of(
            review.at().toString(),
            review.reviewer(),
            review.action().name(),
            review.comment(),
            review.signal(),
            review.series().region(),
            review.series().indicator(),
            review.watch(),
            review.opened().toString(),
            review.peakExcess(),
            review.id());
    Map<String, Object> fields = new LinkedHashMap<>();
    COLUMNS.forEach(name -> fields.put(name, values.get(fields.size())));
    return fields;
  }

  public static byte[] write(Review review) {
    Map<String, Object> fields = fields(review);
    fields.put("formatVersion", FORMAT_VERSION);
    return JsonText.of(fields).getBytes(StandardCharsets.UTF_8);
  }

  public static Review read(byte @Nullable [] value) {
    JsonFields json =
        JsonFields.parse(value == null ? "" : new String(value, StandardCharsets.UTF_8));
    json.whole("formatVersion", FORMAT_VERSION, FORMAT_VERSION);
    return new Review(
        json.text("id"),
        json.text("signal"),
        SeriesId.of(json.text("region"), json.text("indicator")),
        json.text("watch"),
        json.date("opened"),
        json.number("peakExcess"),
        json.text("reviewer"),
        ReportTime.parse(json.text("at")),
        action(json),
        json.text("comment"));
  }

  public static Review.Action action(JsonFields json) {
    String name = json.text("action");
    return Stream.of(Review.Action.values())
        .filter(action -> action.name().equals(name))
        .findAny()
        .orElseThrow(
            () -> json.mustBe("action", "one of " + Arrays.toString(Review.Action.values())));
  }
}
