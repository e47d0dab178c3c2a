package org.epionset.engine.signal;

import java.nio.charset.StandardCharsets;
import java.util.UUID;
import org.epionset.engine.plugin.Assessment;
import org.epionset.engine.plugin.FactSheet;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.plugin.view.ShownEvent;
import org.epionset.engine.series.SeriesId;
import org.jspecify.annotations.Nullable;

/**
 * An announcement or, if it no longer stands, its retraction.
 *
 * @param finding the event's period as it is now seen; absent if no watch judges that period
 */
public record Event(SeriesId series, Announcement announcement, @Nullable Finding finding) {
  /** The name of the fact that holds the id of an event's episode. */
  public static final String SIGNAL = "signal";

  /** The id of the event that it announces or retracts. */
  public String announcedId() {
    return announcement.id(series).toString();
  }

  public String id() {
    return announcement.standing()
        ? announcedId()
        : uuid(announcedId() + "\n" + announcement.revision()).toString();
  }

  /** The event in plain sentences. */
  public String sentence() {
    if (announcement.standing() && finding != null) {
      return announcement.type().sentence(finding);
    }
    return "The "
        + announcement.kind()
        + " event of "
        + announcement.period().label()
        + (announcement.standing()
            ? " still stands."
            : " no longer stands: counts were revised or filled in, or the table changed.");
  }

  /** Its figures, by the names of the alarm record's fields and facts. */
  public FactSheet facts() {
    FactSheet facts = new FactSheet();
    facts.put(SIGNAL, announcement.signal() == null ? null : announcement.signal().toString());
    facts.put("intensity", announcement.level());
    if (finding != null) {
      Assessment seen = finding.assessment();
      facts.putCount(seen.count());
      facts.put("expected", seen.expected());
      facts.put("statistic", seen.statistic());
      facts.put("boundary", seen.boundary());
      facts.put("posterior", finding.probability());
      announcement.type().describe(finding, facts);
    }
    if (!announcement.standing()) {
      // A retraction shows the period as it is now seen, and repeats no claim of its event.
      announcement.type().eventFacts().forEach(fact -> facts.put(fact.name(), null));
    }
    return facts;
  }

  public ShownEvent shown() {
    return new ShownEvent(
        announcement.kind(),
        announcement.period(),
        announcement.season(),
        finding == null ? announcement.level() : finding.assessment().level(),
        sentence());
  }

  public static UUID uuid(String name) {
    return UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8));
  }
}
