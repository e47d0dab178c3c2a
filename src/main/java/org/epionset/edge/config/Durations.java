package org.epionset.edge.config;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epionset.engine.settings.Field;
import org.epionset.engine.settings.Spec;

/** Durations as settings spell them: 500ms, 3s, 15m, 2h, 14d. */
final class Durations {
  private static final Pattern FORM = Pattern.compile("(\\d{1,9}) ?(ms|s|m|h|d)");
  private static final Map<String, ChronoUnit> UNITS =
      Map.of(
          "ms",
          ChronoUnit.MILLIS,
          "s",
          ChronoUnit.SECONDS,
          "m",
          ChronoUnit.MINUTES,
          "h",
          ChronoUnit.HOURS,
          "d",
          ChronoUnit.DAYS);

  private Durations() {}

  static Duration of(Spec section, String key, Duration fallback, String shortest, String longest) {
    if (!section.has(key)) {
      return fallback;
    }
    Field field = section.field(key);
    if (!FORM.matcher(field.text()).matches()) {
      throw field.mustBe("a whole number with a unit (ms, s, m, h or d), such as 3s");
    }
    Duration duration = parse(field.text());
    if (duration.compareTo(parse(shortest)) < 0 || duration.compareTo(parse(longest)) > 0) {
      throw field.mustBe("from " + shortest + " to " + longest);
    }
    return duration;
  }

  private static Duration parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(text);
    }
    return Duration.of(
        Long.parseLong(parts.group(1)), UNITS.getOrDefault(parts.group(2), ChronoUnit.MILLIS));
  }
}
