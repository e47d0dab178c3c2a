package org.epionset.edge.kafka;

import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.epionset.BadInputException;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.wire.plan.PlanDecoder;
import org.epionset.edge.wire.plan.PlanRecords;
import org.epionset.engine.calibration.OwnedPlans;
import org.epionset.engine.calibration.PlanBook;
import org.epionset.engine.calibration.PlanEntry;
import org.epionset.engine.plugin.plan.PlanContent;
import org.epionset.engine.plugin.plan.SharedPlan;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.watch.WatchTypes;
import org.epionset.math.calendar.Season;
import org.jspecify.annotations.Nullable;

/**
 * What earlier calibrations left in the tables topic for all series.
 *
 * @param shared the watches' plans that belong to no season
 * @param keptSeason the season of a deployment that began with release 1.0.0, whose default it was
 */
public record DeployedPlans(OwnedPlans shared, @Nullable String keptSeason) {
  public static final DeployedPlans NONE = new DeployedPlans(OwnedPlans.NONE, null);

  public static DeployedPlans read(Settings settings) {
    PlanBook book = settings.monitor().planBook(settings.watches(), PlanRecords.FORMAT);
    AtomicReference<@Nullable Season> firstRelease = new AtomicReference<>();
    // Tables are read only until one of release 1.0.0, or any shared plan, has been found.
    Predicate<byte @Nullable []> wanted =
        key ->
            (key != null
                    && WatchTypes.planning(new String(key, StandardCharsets.UTF_8), null) != null)
                || (book.sharedBy(SeriesId.ALL.key()).entries().isEmpty()
                    && firstRelease.get() == null);
    forEach(
        settings.kafka(),
        wanted,
        entry -> {
          if (entry.season() == null && WatchTypes.planning(entry.slot(), null) != null) {
            book.take(entry);
          } else if (entry.season() != null && PlanRecords.FORMAT.read(entry).version() == 1) {
            firstRelease.set(entry.season());
          }
        });
    OwnedPlans shared = book.sharedBy(SeriesId.ALL.key());
    for (PlanEntry entry : shared.entries()) {
      if (!entry.isRemoved() && PlanRecords.FORMAT.open(entry) instanceof SharedPlan plan) {
        return new DeployedPlans(shared, plan.start().keptSeason());
      }
    }
    Season season = firstRelease.get();
    return new DeployedPlans(
        shared,
        season == null
            ? null
            : settings.watches().shared().choice().calendar().withWindowOf(season).window());
  }

  /** Null where the slot holds no plan. */
  public @Nullable PlanContent content(String slot) {
    PlanEntry entry = shared.get(slot);
    return entry == null || entry.isRemoved() ? null : PlanRecords.FORMAT.open(entry);
  }

  /** Hands over the usable entries of the tables topic whose keys are wanted. */
  public static void forEach(
      KafkaSettings kafka, Predicate<byte @Nullable []> wanted, Consumer<PlanEntry> taker) {
    PlanDecoder decoder = new PlanDecoder(null);
    try (TopicReader reader = new TopicReader(kafka, Topic.TABLES)) {
      reader.readToEnd(
          record -> {
            try {
              if (wanted.test(record.key())) {
                taker.accept(
                    decoder.entry(
                        record.key(), record.value(), record.partition(), record.timestamp()));
              }
            } catch (BadInputException noPlan) {
              // A request to reannounce, or a damaged record, which the detection job reports.
            }
          });
    }
  }
}
