package org.epionset.engine.plugin.view;

import org.epionset.engine.plugin.EventKind;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/**
 * A standing event as a page shows it.
 *
 * @param season the year of its season
 * @param level how high its period was on the watch's own scale, if it has one
 */
public record ShownEvent(
    EventKind kind, Period period, int season, @Nullable String level, String text) {}
