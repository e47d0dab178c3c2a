package org.epionset.engine.plugin.plan;

import java.util.List;
import org.epionset.engine.plugin.SeriesSettings;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.SeriesId;

/**
 * What one watch is given to get ready for one series.
 *
 * @param stored that watch's plans: the series' own first, and then those that it shares
 * @param firstReportedAt the time of the series' earliest report
 */
public record SeriesPlans(
    SeriesId series,
    SeriesSettings settings,
    Counting counting,
    List<StoredPlan> stored,
    long firstReportedAt) {}
