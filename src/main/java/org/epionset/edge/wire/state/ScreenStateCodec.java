package org.epionset.edge.wire.state;

import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.series.screen.Forecast;
import org.epionset.engine.series.screen.LevelStep;
import org.epionset.engine.series.screen.ScreenState;
import org.epionset.engine.series.screen.Shortfall;

/** The artefact screen's state as bytes. A change here raises the version in {@link WatchCodec}. */
final class ScreenStateCodec {
  private ScreenStateCodec() {}

  static void write(ScreenState state, PackedBytes out) {
    out.putFlag(state.adjustedPeriod != null);
    if (state.adjustedPeriod != null) {
      out.putPeriod(state.adjustedPeriod);
    }
    CountCodec.writeAdjustment(state.adjustment, out);
    out.putFlag(state.step != null);
    if (state.step != null) {
      out.putLong(state.step.foundDay());
      out.putDouble(state.step.before());
      out.putDouble(state.step.factor());
    }
    out.putFlag(state.shortfall != null);
    if (state.shortfall != null) {
      writeShortfall(state.shortfall, out);
    }
    out.putLong(state.believed);
    out.putLong(state.believedDay);
    out.putDouble(state.fastCases);
    out.putDouble(state.fastWeight);
    out.putDouble(state.slowCases);
    out.putDouble(state.slowWeight);
    out.putDouble(state.previousLevel);
    out.putDouble(state.yearLevel);
    out.putDouble(state.dispersion);
    out.putLong(state.fractionalLead);
    out.putDouble(state.resolution);
    out.putDouble(state.reportedCases);
    out.putDouble(state.reportedLevel);
    out.putFlag(state.leapt);
    out.putDoubles(state.weekdayCases);
    out.putDoubles(state.weekdayExpected);
    out.putDoubles(state.lastDenominators);
    out.putDoubles(state.earlierDenominators);
    out.putDouble(state.denominatorVariance);
    out.putLong(state.collapsedPeriods);
    out.putLong(state.habitLead);
    out.putLong(state.habitPeriods);
    out.putDoubles(state.weekLevels);
    out.putDouble(state.weekCases);
    out.putDouble(state.weekWeight);
  }

  static ScreenState read(PackedBytes.Reader in) {
    ScreenState state = new ScreenState();
    state.adjustedPeriod = in.nextFlag() ? in.nextPeriod() : null;
    state.adjustment = CountCodec.readAdjustment(in);
    state.step =
        in.nextFlag() ? new LevelStep(in.nextInt(), in.nextDouble(), in.nextDouble()) : null;
    state.shortfall = in.nextFlag() ? readShortfall(in) : null;
    state.believed = in.nextInt();
    state.believedDay = in.nextInt();
    state.fastCases = in.nextDouble();
    state.fastWeight = in.nextDouble();
    state.slowCases = in.nextDouble();
    state.slowWeight = in.nextDouble();
    state.previousLevel = in.nextDouble();
    state.yearLevel = in.nextDouble();
    state.dispersion = in.nextDouble();
    state.fractionalLead = in.nextInt();
    state.resolution = in.nextDouble();
    state.reportedCases = in.nextDouble();
    state.reportedLevel = in.nextDouble();
    state.leapt = in.nextFlag();
    state.weekdayCases = in.nextDoubles();
    state.weekdayExpected = in.nextDoubles();
    state.lastDenominators = in.nextDoubles();
    state.earlierDenominators = in.nextDoubles();
    state.denominatorVariance = in.nextDouble();
    state.collapsedPeriods = in.nextInt();
    state.habitLead = in.nextInt();
    state.habitPeriods = in.nextInt();
    state.weekLevels = in.nextDoubles();
    state.weekCases = in.nextDouble();
    state.weekWeight = in.nextDouble();
    return state;
  }

  private static void writeShortfall(Shortfall run, PackedBytes out) {
    out.putLong(run.forecast().day());
    out.putDouble(run.forecast().level());
    out.putDouble(run.forecast().floor());
    out.putDouble(run.forecast().growth());
    out.putDouble(run.forecast().trendDays());
    out.putLong(run.periods());
    out.putDouble(run.expected());
    out.putDouble(run.least());
    out.putDouble(run.reported());
    out.putFlag(run.deep());
    out.putFlag(run.outage());
  }

  private static Shortfall readShortfall(PackedBytes.Reader in) {
    return new Shortfall(
        new Forecast(
            in.nextInt(), in.nextDouble(), in.nextDouble(), in.nextDouble(), in.nextDouble()),
        in.nextInt(),
        in.nextDouble(),
        in.nextDouble(),
        in.nextDouble(),
        in.nextFlag(),
        in.nextFlag());
  }
}
