package org.epionset.engine.plugin.plan;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epionset.BadInputException;
import org.epionset.engine.settings.Spec;

/**
 * The stored form of any plan.
 *
 * @param version of the spec and of the layout of the values; each watch has its own
 * @param values the solved values of each rule in the spec
 * @param figures what the rule achieves under its model
 */
public record Table(int version, Spec spec, List<float[]> values, Map<String, Double> figures) {
  public static List<Float> boxed(float[] values) {
    return IntStream.range(0, values.length).mapToObj(i -> values[i]).toList();
  }

  public static float[] unboxed(List<Float> boxed) {
    float[] values = new float[boxed.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = boxed.get(i);
    }
    return values;
  }

  /** Refuses a table that a later release wrote. The name says what it is, as in "the table". */
  public void requireVersionUpTo(int latest, String name) {
    if (version < 1 || version > latest) {
      throw new BadInputException(
          name
              + " has format version "
              + version
              + ", and this release reads "
              + (latest == 1 ? "version 1" : "versions 1 to " + latest)
              + "; upgrade the detection job");
    }
  }
}
