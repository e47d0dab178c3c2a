package org.epionset.engine.calibration;

import java.io.Serializable;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.delay.ReportingDelay;
import org.epionset.engine.series.screen.ArtefactScreen;
import org.epionset.engine.watch.season.SeasonSettings;
import org.epionset.engine.watch.wave.WaveSettings;
import org.epionset.math.calendar.SeasonChoice;
import org.jspecify.annotations.Nullable;

/**
 * What the settings say of one series.
 *
 * @param delay as the user states it; if absent, calibration learns it
 * @param screened whether reporting artefacts are set aside
 */
public record SeriesSettings(
    SeasonChoice choice,
    SeasonSettings season,
    WaveSettings wave,
    @Nullable ReportingDelay delay,
    boolean screened)
    implements Serializable {
  /** The counts that seasons are fitted to. */
  SeriesCounts judged(SeriesCounts counts) {
    return screened ? new ArtefactScreen().screened(counts) : counts;
  }
}
