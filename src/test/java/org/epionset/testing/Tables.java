package org.epionset.testing;

import java.util.List;
import org.epionset.avro.TableRecord;
import org.epionset.calendar.Season;
import org.epionset.feed.SeriesHistory;
import org.epionset.feed.SeriesId;
import org.epionset.fit.Fit;
import org.epionset.fit.FitOptions;
import org.epionset.fit.Pool;
import org.epionset.monitor.NamedTable;
import org.epionset.monitor.TableSolver;
import org.epionset.wire.SpecText;
import org.epionset.wire.TableCodec;

/** Tables for a given negative binomial model, as the calibration job would write them. */
public final class Tables {
  private static final TableSolver SOLVER = new TableSolver();

  private Tables() {}

  /** A null series stands for all. */
  public static synchronized TableRecord record(
      SeriesId series, Season season, double before, double during) {
    FitOptions options =
        FitOptions.of(
            SpecText.fromYaml(
                "model: {type: negative-binomial, size: 20, before: "
                    + before
                    + ", during: "
                    + during
                    + "}"));
    Fit fit =
        Fit.of(
            new SeriesHistory(SeriesId.of("any"), season.unit(), List.of()),
            season,
            Pool.learn(List.of(), options),
            options);
    return TableCodec.record(series, season, SOLVER.solve(fit.spec(), fit.effort()));
  }

  public static NamedTable open(Season season, double before, double during) {
    TableCodec codec = new TableCodec();
    return codec.open(codec.encode(record(null, season, before, during).getContent()));
  }
}
