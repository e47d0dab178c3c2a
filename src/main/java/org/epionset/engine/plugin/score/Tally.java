package org.epionset.engine.plugin.score;

import java.util.LinkedHashMap;
import java.util.Map;
import org.epionset.engine.plugin.view.Explanation;

/** One method's totals over all series. */
public interface Tally {
  Method method();

  /** Its numbers by the names that JSON gives them, in order. */
  Map<String, Number> figures();

  /** Its cells by their headings, in order. The first is the share that the methods compete on. */
  Map<String, Share> cells();

  default Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("method", method().name());
    fields.put("alpha", method().alpha());
    fields.putAll(figures());
    return fields;
  }

  /** The numbers of alarms that were on time, early, late and missed, under their names. */
  static Map<String, Number> figuresOf(int onTime, int early, int late, int missed) {
    Map<String, Number> figures = new LinkedHashMap<>();
    figures.put("onTime", onTime);
    figures.put("early", early);
    figures.put("late", late);
    figures.put("missed", missed);
    return figures;
  }

  /** The same as shares of their sum, under their headings. */
  static Map<String, Share> cellsOf(int onTime, int early, int late, int missed) {
    Map<String, Share> cells = new LinkedHashMap<>();
    figuresOf(onTime, early, late, missed)
        .forEach(
            (name, count) ->
                cells.put(
                    name.equals("onTime") ? "On time" : Explanation.capital(name),
                    Share.of(count.intValue(), onTime + early + late + missed)));
    return cells;
  }
}
