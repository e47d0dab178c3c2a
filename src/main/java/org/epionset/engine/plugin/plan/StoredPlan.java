package org.epionset.engine.plugin.plan;

import java.util.function.Supplier;
import org.epionset.math.calendar.Season;
import org.jspecify.annotations.Nullable;

/**
 * A deployed plan. It is opened when it is first needed, since a series mostly needs one of
 * several.
 *
 * @param hash of its stored form, which names it in events and statuses
 * @param seasonless whether it only says that the series has no season in that year
 */
public record StoredPlan(
    String slot,
    @Nullable Season season,
    long hash,
    boolean seasonless,
    Supplier<PlanContent> content) {}
