package org.epionset.edge.wire.plan;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import org.epionset.avro.WavePlanRecord;
import org.epionset.avro.WaveScope;
import org.epionset.engine.plugin.plan.Table;
import org.epionset.engine.plugin.plan.WatchStart;
import org.epionset.engine.settings.Field;
import org.epionset.engine.settings.Spec;

/**
 * The released record of the plan in the slot "waves", which has a field for each key of a shared
 * plan.
 */
final class WavePlanRecords {
  static final String SLOT = "waves";

  private WavePlanRecords() {}

  static WavePlanRecord of(Table table) {
    WatchStart start = WatchStart.read(table.spec());
    return new WavePlanRecord(
        table.version(),
        table.values().stream().map(Table::boxed).toList(),
        table.spec().field("scopes").items().stream()
            .map(Field::spec)
            .map(
                scope ->
                    new WaveScope(
                        scope.field("region").text(),
                        scope.field("indicator").text(),
                        scope.field("alpha").number(),
                        scope.field("minimumCases").number(),
                        (int) scope.field("boundary").number()))
            .toList(),
        Instant.ofEpochMilli(start.startedAt()),
        start.latestDays(),
        start.firstDay() == null ? null : LocalDate.ofEpochDay(start.firstDay()),
        start.keptSeason());
  }

  static Spec spec(WavePlanRecord record) {
    return new WatchStart(
            record.getStartedAt().toEpochMilli(),
            record.getLatestDays(),
            record.getFirstDay() == null ? null : (int) record.getFirstDay().toEpochDay(),
            record.getKeptSeason())
        .spec()
        .with(
            "scopes",
            record.getScopes().stream()
                .map(
                    scope ->
                        Map.of(
                            "region",
                            scope.getRegion(),
                            "indicator",
                            scope.getIndicator(),
                            "alpha",
                            scope.getAlpha(),
                            "minimumCases",
                            scope.getMinimumCases(),
                            "boundary",
                            scope.getBoundary()))
                .toList());
  }
}
