package org.epionset.math.rule;

import java.util.Arrays;
import org.epionset.BadInputException;
import org.epionset.math.model.StateGrid;

/** A table's stored values: the number of grid states, those states, then the rule's own body. */
public final class TableValues {
  private final StateGrid grid;
  private final float[] body;

  private TableValues(StateGrid grid, float[] body) {
    this.grid = grid;
    this.body = body;
  }

  public static float[] pack(StateGrid grid, float[] body) {
    float[] values = new float[1 + grid.size() + body.length];
    values[0] = grid.size();
    for (int i = 0; i < grid.size(); i++) {
      values[1 + i] = (float) grid.state(i);
    }
    System.arraycopy(body, 0, values, 1 + grid.size(), body.length);
    return values;
  }

  /** Checks that the body holds so many values for each grid state. */
  public static TableValues unpack(float[] values, int perState) {
    TableValues stored = unpack(values);
    if (stored.body.length != (long) stored.grid.size() * perState) {
      throw misfit(values);
    }
    return stored;
  }

  /** Unpacks without that check, for a rule whose body varies in length. */
  public static TableValues unpack(float[] values) {
    int states = values.length == 0 ? 0 : (int) values[0];
    if (states < 1 || values.length <= states) {
      throw misfit(values);
    }
    double[] grid = new double[states];
    Arrays.setAll(grid, i -> values[1 + i]);
    return new TableValues(
        StateGrid.of(grid), Arrays.copyOfRange(values, 1 + states, values.length));
  }

  public StateGrid grid() {
    return grid;
  }

  public float[] body() {
    return body;
  }

  private static BadInputException misfit(float[] values) {
    return new BadInputException("the table's " + values.length + " values do not fit its rule");
  }
}
