package org.epionset.program.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.epionset.engine.area.Hierarchy;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.plugin.score.Scorecard;
import org.epionset.engine.plugin.view.Explanation;
import org.epionset.engine.plugin.view.Panel;
import org.epionset.engine.plugin.view.Part;
import org.epionset.engine.plugin.view.SeriesView;
import org.epionset.engine.plugin.view.TimeAxis;
import org.epionset.engine.plugin.view.Wording;
import org.epionset.math.calendar.Period;
import org.epionset.program.page.map.RegionMap;
import org.jspecify.annotations.Nullable;

/** Fills the template. Only the page's own style, script and templates go in unescaped. */
final class Page {
  /**
   * One watch's part, as the templates ask for it.
   *
   * @param method its paragraphs on the method, as HTML
   */
  record PartSection(
      String name,
      String title,
      String question,
      boolean bySeason,
      boolean several,
      List<PanelSection> panels,
      List<ScoreSection> backtest,
      String method) {}

  record PanelSection(Panel panel, boolean latest, String figures) {}

  private Page() {}

  /** At least one part must have a panel. */
  static String of(Report report, List<Part> parts, Wording words) {
    List<Panel> panels = parts.stream().flatMap(part -> part.panels().stream()).toList();
    TimeAxis whole =
        TimeAxis.until(
            panels.stream()
                .map(panel -> panel.axis().first())
                .min(Comparator.comparingInt(Period::lastEpochDay))
                .orElseThrow(),
            panels.stream()
                .mapToInt(panel -> panel.axis().first().plus(panel.elapsed() - 1).lastEpochDay())
                .max()
                .orElseThrow());
    String style = Assets.style();
    String script = Assets.script();
    Map<String, Object> view = new HashMap<>();
    view.put("style", style);
    view.put("script", script);
    view.put("styleHash", hash(style));
    view.put("scriptHash", hash(script));
    view.put("source", report.source());
    view.put("words", words);
    view.put("size", words.count(report.series().size()));
    view.put("period", whole.unit());
    view.put("from", whole.firstDay());
    view.put("to", whole.day(whole.periods() - 1));
    view.put("absentIsZero", report.options().counting().absentIsZero());
    view.put(
        "advice",
        parts.stream()
            .map(
                part ->
                    part.type().words().advice()
                        + (part.panels().isEmpty() ? " " + part.type().words().absent() : ""))
            .toList());
    view.put(
        "parts",
        parts.stream()
            .filter(part -> !part.panels().isEmpty())
            .map(part -> section(part, report.scores().get(part.type()), view, report.places()))
            .toList());
    view.put("map", report.map() == null ? "" : map(report.map(), report.series()));
    return Assets.render("page", view);
  }

  /** The shapes, and for each indicator what its regions need attention for. */
  private static String map(RegionMap map, List<SeriesView> all) {
    ObjectNode drawn =
        map.drawn(all.stream().map(each -> each.id().region()).collect(Collectors.toSet()));
    ArrayNode series = drawn.putArray("series");
    for (SeriesView each : all) {
      ArrayNode attention =
          series
              .addObject()
              .put("region", each.id().region())
              .put("indicator", each.id().indicator())
              .putArray("attention");
      each.attention().forEach(reason -> attention.add(reason.word()));
    }
    return PageFigures.packed(drawn);
  }

  private static PartSection section(
      Part part, @Nullable Scorecard scores, Map<String, Object> page, Hierarchy places) {
    WatchType type = part.type();
    List<PanelSection> panels = new ArrayList<>();
    for (Panel panel : part.panels()) {
      if (scores != null) {
        scores.mark(panel);
      }
      panels.add(
          new PanelSection(
              panel,
              panels.size() == part.panels().size() - 1,
              PageFigures.packed(PageFigures.of(type, panel, places))));
    }
    Map<String, Object> values = new HashMap<>(page);
    values.putAll(part.method());
    return new PartSection(
        type.name(),
        Explanation.capital(type.name()) + "s",
        type.words().question(),
        type.judgesSeasons(),
        panels.size() > 1,
        panels,
        scores == null ? List.of() : ScoreSection.of(scores),
        Assets.method(type, values));
  }

  private static String hash(String text) {
    try {
      return Base64.getEncoder()
          .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
