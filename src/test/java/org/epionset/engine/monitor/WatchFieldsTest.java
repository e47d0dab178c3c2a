package org.epionset.engine.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.function.Consumer;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.LevelStep;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.series.screen.Forecast;
import org.epionset.engine.series.screen.ScreenState;
import org.epionset.engine.series.screen.Shortfall;
import org.epionset.engine.watch.WatchTypes;
import org.epionset.engine.watch.season.SeasonState;
import org.epionset.engine.watch.season.SeasonType;
import org.epionset.engine.watch.wave.RisePrior;
import org.epionset.engine.watch.wave.Wander;
import org.epionset.engine.watch.wave.WavePhase;
import org.epionset.engine.watch.wave.WaveState;
import org.epionset.engine.watch.wave.WaveType;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.WeekSystem;
import org.junit.jupiter.api.Test;

/** A field that a copy or the stored form forgot would make a replay differ from the first walk. */
class WatchFieldsTest {
  @Test
  void everyNumberAndFlagOfTheWatchesSurvivesACopyAndStorage() throws IllegalAccessException {
    assertStored(states -> {});
  }

  @Test
  void everyConstantHasACode() throws IllegalAccessException {
    for (Adjustment.Reason reason : Adjustment.Reason.values()) {
      assertStored(states -> states.screen.adjustment = new Adjustment(reason, 1, 0.5));
    }
    for (WavePhase phase : WavePhase.values()) {
      assertStored(states -> ((WaveState) states.of(WaveType.INSTANCE)).phase = phase);
    }
    for (SeasonState.Stage stage : SeasonState.Stage.values()) {
      assertStored(states -> ((SeasonState) states.of(SeasonType.INSTANCE)).stage = stage);
    }
  }

  private static void assertStored(Consumer<WatchStates> change) throws IllegalAccessException {
    WatchStates states = new WatchStates();
    states.screen = new ScreenState();
    fill(states.screen);
    for (WatchType type : WatchTypes.ALL) {
      states.set(type, type.newState());
      fill(states.of(type));
    }
    change.accept(states);
    PackedBytes bytes = new PackedBytes(0);
    WatchStates.write(states, bytes);

    assertThat(((WaveState) states.of(WaveType.INSTANCE)).copy())
        .usingRecursiveComparison()
        .withComparatorForType(Double::compare, Double.class)
        .isEqualTo(states.of(WaveType.INSTANCE));
    assertThat(WatchStates.read(bytes.reader()))
        .usingRecursiveComparison()
        .withComparatorForType(Double::compare, Double.class)
        .isEqualTo(states);
  }

  private static void fill(Object state) throws IllegalAccessException {
    int next = 0;
    for (Field field : state.getClass().getDeclaredFields()) {
      next++;
      if (!Modifier.isStatic(field.getModifiers())) {
        field.setAccessible(true);
        if (field.get(state) instanceof Wander || field.get(state) instanceof RisePrior) {
          fill(field.get(state));
        }
        Object value =
            Map.<Class<?>, Object>of(
                    int.class,
                    next,
                    long.class,
                    (long) next,
                    double.class,
                    next + 0.5,
                    boolean.class,
                    true,
                    double[].class,
                    new double[] {next, 0.25},
                    Count.class,
                    new Count(WeekSystem.ISO.week(2024, 40), 3, 100),
                    Period.class,
                    WeekSystem.ISO.week(2024, 39),
                    LevelStep.class,
                    new LevelStep(1, 2, 3),
                    Shortfall.class,
                    new Shortfall(new Forecast(1, 2, 3, 4, 5), 6, 7, 8, 9, true, false))
                .get(field.getType());
        if (value != null) {
          field.set(state, value);
        }
      }
    }
  }
}
