package org.epionset.edge.wire.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.epionset.engine.monitor.Watches;
import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.series.screen.ScreenState;
import org.epionset.engine.watch.EventKind;
import org.epionset.engine.watch.season.Intensity;
import org.epionset.engine.watch.season.SeasonState;
import org.epionset.engine.watch.wave.WavePhase;
import org.epionset.engine.watch.wave.WaveState;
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
      assertStored(states -> states.screen().adjustment = new Adjustment(reason, 1));
    }
    for (WavePhase phase : WavePhase.values()) {
      assertStored(states -> states.wave().phase = phase);
    }
    for (SeasonState.Stage stage : SeasonState.Stage.values()) {
      assertStored(states -> states.season().stage = stage);
    }
    assertThat(StateCodec.KINDS).containsExactlyInAnyOrder(EventKind.values());
    assertThat(StateCodec.LEVELS).containsExactlyInAnyOrder(Intensity.values());
  }

  private static void assertStored(Consumer<Watches.States> change) throws IllegalAccessException {
    Watches.States states =
        new Watches.States(new SeasonState(), new WaveState(), new ScreenState());
    for (Object part : List.of(states.season(), states.wave(), states.screen())) {
      fill(part);
    }
    states.season().last = new Count(WeekSystem.ISO.week(2024, 40), 3, 100);
    states.wave().last = states.season().last;
    change.accept(states);
    PackedBytes bytes = new PackedBytes(0);
    WatchCodec.write(states, bytes);

    assertThat(states.copy()).usingRecursiveComparison().isEqualTo(states);
    assertThat(WatchCodec.read(bytes.reader())).usingRecursiveComparison().isEqualTo(states);
  }

  private static void fill(Object state) throws IllegalAccessException {
    int next = 0;
    for (Field field : state.getClass().getDeclaredFields()) {
      next++;
      if (!Modifier.isStatic(field.getModifiers())) {
        field.setAccessible(true);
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
                    new double[] {next, 0.25})
                .get(field.getType());
        if (value != null) {
          field.set(state, value);
        }
      }
    }
  }
}
