package org.epionset.engine.plugin;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.epionset.engine.series.delay.ReportingDelay;
import org.epionset.math.calendar.SeasonChoice;
import org.jspecify.annotations.Nullable;

/**
 * What the settings say of one series.
 *
 * @param choice its season; none if no watch that judges seasons is on
 * @param watches each watch's own settings, by its name
 * @param delay as the user states it; if absent, calibration learns it
 * @param screened whether reporting artefacts are set aside
 */
public record SeriesSettings(
    SeasonChoice choice,
    Map<String, WatchSettings> watches,
    @Nullable ReportingDelay delay,
    boolean screened)
    implements Serializable {

  public WatchSettings of(WatchType type) {
    return Objects.requireNonNull(watches.get(type.name()));
  }

  public boolean isOn(WatchType type) {
    return of(type) instanceof YearRoundSettings own
        ? own.on()
        : choice.mode() != SeasonChoice.Mode.NONE;
  }

  /** The same, with each alpha that there is changed. */
  public SeriesSettings withAlphas(DoubleUnaryOperator change) {
    Map<String, WatchSettings> changed = new HashMap<>(watches);
    changed.replaceAll(
        (name, own) ->
            Double.isNaN(own.alpha()) ? own : own.withAlpha(change.applyAsDouble(own.alpha())));
    return new SeriesSettings(choice, changed, delay, screened);
  }

  /** Whether some watch that needs no season is on. */
  public boolean isWatchedAllYear() {
    return watches.values().stream()
        .anyMatch(each -> each instanceof YearRoundSettings own && own.on());
  }

  public boolean givesModel() {
    return choice.mode() != SeasonChoice.Mode.NONE
        && watches.values().stream().anyMatch(WatchSettings::givesModel);
  }
}
