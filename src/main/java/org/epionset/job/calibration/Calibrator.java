package org.epionset.job.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Consumer;
import org.epionset.BadInputException;
import org.epionset.avro.TableRecord;
import org.epionset.calendar.Season;
import org.epionset.feed.SeriesHistory;
import org.epionset.fit.Fit;
import org.epionset.fit.Pool;
import org.epionset.monitor.TableSolver;
import org.epionset.wire.TableCodec;
import org.epionset.wire.TableKey;

/** Fits and solves series one by one. One that cannot be fitted is named, and the others go on. */
final class Calibrator {
  private final CalibrationOptions options;
  private final TableSolver solver = new TableSolver();

  Calibrator(CalibrationOptions options) {
    this.options = options;
  }

  Outcome calibrate(
      SeriesHistory history, SortedMap<Integer, Pool> pools, Consumer<TableRecord> tables) {
    List<Outcome.Note> notes = new ArrayList<>();
    int count = 0;
    int firstYear =
        history.seasons().isEmpty() ? Integer.MIN_VALUE : history.seasons().get(0).season().year();
    for (var pool : pools.tailMap(firstYear).entrySet()) {
      Season season = options.calendar().season(pool.getKey(), history.unit());
      TableRecord table;
      try {
        Fit fit = Fit.of(history, season, pool.getValue(), options.fit());
        boolean forAll = history.series().key().equals(TableKey.ALL_SERIES);
        table =
            TableCodec.record(
                forAll ? null : history.series(), season, solver.solve(fit.spec(), fit.effort()));
        fit.warnings()
            .forEach(warning -> notes.add(new Outcome.Note(season.year(), false, warning)));
      } catch (BadInputException e) {
        notes.add(new Outcome.Note(season.year(), true, String.valueOf(e.getMessage())));
        continue;
      }
      tables.accept(table);
      count++;
    }
    if (pools.isEmpty() && history.seasons().isEmpty()) {
      notes.add(new Outcome.Note(0, true, "it has no count in any season"));
    }
    return new Outcome(history.series(), count, notes);
  }
}
