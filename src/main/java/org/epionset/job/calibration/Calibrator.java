package org.epionset.job.calibration;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Consumer;
import org.epionset.BadInputException;
import org.epionset.avro.TableRecord;
import org.epionset.calendar.Period;
import org.epionset.calendar.PeriodUnit;
import org.epionset.calendar.Season;
import org.epionset.feed.SeriesHistory;
import org.epionset.feed.SeriesId;
import org.epionset.fit.Fit;
import org.epionset.fit.Pool;
import org.epionset.monitor.TableSolver;
import org.epionset.wire.TableCodec;
import org.epionset.wire.TableKey;

/** Fits and solves series one by one. One that cannot be fitted is named, and the others go on. */
final class Calibrator {
  private final CalibrationOptions options;
  private final LocalDate today;
  private final TableSolver solver = new TableSolver();

  Calibrator(CalibrationOptions options, LocalDate today) {
    this.options = options;
    this.today = today;
  }

  Outcome calibrate(
      SeriesHistory history, SortedMap<Integer, Pool> pools, Consumer<TableRecord> tables) {
    List<Outcome.Note> notes = new ArrayList<>();
    Set<Season> done = new HashSet<>();
    boolean given = options.needsNoHistory(history.series());
    if (!history.seasons().isEmpty()) {
      pools
          .tailMap(history.seasons().get(0).season().year())
          .forEach((year, pool) -> solve(history, year, pool, done, notes, tables));
    } else if (!given) {
      pools.forEach((year, pool) -> solve(history, year, pool, done, notes, tables));
    }
    if (given) {
      // The table must be there for a region's very first count, in whichever weeks it comes.
      int present = options.calendar().seasonAtOrBefore(Period.day(today)).year();
      int first = Objects.requireNonNullElse(options.fromSeason(), present);
      Pool none = Pool.learn(List.of(), options.fit());
      for (int year = first; year <= Math.max(first, present + 1); year++) {
        for (PeriodUnit unit : PeriodUnit.values()) {
          solve(
              new SeriesHistory(history.series(), unit, List.of()),
              year,
              none,
              done,
              notes,
              tables);
        }
      }
    }
    return new Outcome(history.series(), done.size(), notes);
  }

  private void solve(
      SeriesHistory history,
      int year,
      Pool pool,
      Set<Season> done,
      List<Outcome.Note> notes,
      Consumer<TableRecord> tables) {
    Season season = options.calendar().season(year, history.unit());
    if (done.contains(season)) {
      return;
    }
    SeriesId owner = history.series().key().equals(TableKey.ALL_SERIES) ? null : history.series();
    TableRecord table;
    try {
      Fit fit = Fit.of(history, season, pool, options.fit());
      table = TableCodec.record(owner, season, solver.solve(fit.spec(), fit.effort()));
      fit.warnings().forEach(warning -> notes.add(new Outcome.Note(year, false, warning)));
    } catch (BadInputException e) {
      notes.add(new Outcome.Note(year, true, String.valueOf(e.getMessage())));
      return;
    }
    done.add(season);
    tables.accept(table);
  }
}
