package org.epionset.program.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** One series' figures for the live page's charts, as the report has them for all series. */
public final class SeriesFigures {
  private SeriesFigures() {}

  public static ObjectNode of(SeriesView series) {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    List<SeriesView> alone = List.of(series);
    WaveView.of(alone).ifPresent(view -> root.set("waves", WaveJson.of(view, null).tree()));
    ArrayNode seasons = root.putArray("seasons");
    SeasonView.allOf(alone)
        .forEach(view -> seasons.add(SeasonJson.of(view, null).tree().put("label", view.label())));
    return root;
  }
}
