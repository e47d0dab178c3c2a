package org.epionset.calibration;

import java.io.Serializable;
import org.epionset.calendar.SeasonChoice;
import org.epionset.watch.season.SeasonSettings;
import org.epionset.watch.wave.WaveSettings;

/** What the settings say of one series. */
public record SeriesSettings(SeasonChoice choice, SeasonSettings season, WaveSettings wave)
    implements Serializable {}
