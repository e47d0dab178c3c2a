package org.epionset.program.serve;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epionset.BadInputException;
import org.epionset.engine.area.Hierarchy;
import org.epionset.engine.desk.SignalRow;
import org.epionset.engine.plugin.Attention;
import org.epionset.engine.series.Names;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.signal.Concern;
import org.epionset.math.calendar.Period;
import org.epionset.program.live.Desk;
import org.epionset.program.live.ListedSeries;
import org.epionset.program.page.DeskFigures;
import org.jspecify.annotations.Nullable;

/**
 * A request's parameters.
 *
 * @param reviewer who asks, if that is a reviewer
 */
record Query(Map<String, String> parameters, @Nullable String reviewer) {
  private static final int USUAL_LIMIT = 1000;
  private static final int HIGHEST_LIMIT = 10_000;
  private static final List<String> ATTENTION =
      Stream.concat(Stream.of(ListedSeries.NEW), Concern.REASONS.stream().map(Attention::word))
          .toList();
  private static final List<String> SHOWN = List.of("open", "new", "todo");

  /** The one series that is asked for. */
  SeriesId series() {
    String region = parameters.get("region");
    if (region == null) {
      throw new BadInputException("the parameter region is missing");
    }
    return new SeriesId(region, parameters.getOrDefault("indicator", ""));
  }

  /** By indicator, region, the area that it lies directly within, and search. */
  Predicate<ListedSeries> scope(Hierarchy places) {
    String indicator = parameters.get("indicator");
    String region = parameters.get("region");
    String within = parameters.get("within");
    String search = Names.plain(parameters.getOrDefault("search", ""));
    return each ->
        (indicator == null || indicator.equals(each.series().indicator()))
            && (region == null || region.equals(each.series().region()))
            && (within == null || within.equals(places.regions().parent(each.series().region())))
            && (search.isEmpty() || each.news().matches(search));
  }

  /** By those, and by what needs attention. */
  Predicate<ListedSeries> filter(Hierarchy places) {
    String wanted = choice("attention", ATTENTION);
    return scope(places).and(each -> wanted == null || each.attention().contains(wanted));
  }

  List<ListedSeries> series(Desk desk) {
    return desk.series().stream().filter(filter(desk.places())).toList();
  }

  /** The ranks of the rows that are asked for. */
  List<Integer> ranks(Desk desk) {
    String show = choice("show", SHOWN);
    Predicate<ListedSeries> wanted = filter(desk.places());
    boolean all =
        Stream.of("indicator", "region", "within", "search", "attention")
            .noneMatch(parameters::containsKey);
    DeskFigures figures = new DeskFigures(desk);
    return IntStream.rangeClosed(1, desk.rows().size())
        .filter(
            rank -> {
              SignalRow row = desk.rows().get(rank - 1);
              return (!Objects.equals(show, "new") || row.isNew())
                  && (all || figures.holds(row, wanted))
                  && (!Objects.equals(show, "todo") || desk.isToDo(row));
            })
        .boxed()
        .toList();
  }

  /** The day to look back from, if one is given. */
  @Nullable LocalDate date() {
    String text = parameters.get("date");
    try {
      return text == null ? null : Period.day(LocalDate.parse(text)).lastDay();
    } catch (DateTimeParseException e) {
      throw new BadInputException("date must be a day such as 2025-01-19", e);
    }
  }

  /** The asked part of the items under the name, with what is needed to ask for the next. */
  <T> Map<String, Object> page(String name, List<T> items, Function<T, Object> shown) {
    return new TreeMap<>(
        Map.of(
            name,
            part(items).stream().map(shown).toList(),
            "total",
            items.size(),
            "offset",
            offset(),
            "limit",
            limit()));
  }

  <T> List<T> part(List<T> items) {
    return items.subList(
        Math.min(offset(), items.size()), Math.min(offset() + limit(), items.size()));
  }

  private int offset() {
    return number("offset", 0, Integer.MAX_VALUE);
  }

  private int limit() {
    return number("limit", USUAL_LIMIT, HIGHEST_LIMIT);
  }

  private @Nullable String choice(String name, List<String> words) {
    String word = parameters.get(name);
    if (word != null && !words.contains(word)) {
      throw new BadInputException(name + " must be one of " + String.join(", ", words));
    }
    return word;
  }

  private int number(String name, int usual, int highest) {
    String text = parameters.getOrDefault(name, Integer.toString(usual));
    if (!text.matches("\\d{1,9}") || Integer.parseInt(text) > highest) {
      throw new BadInputException(
          name + " must be a whole number from 0 to " + Math.min(highest, 999_999_999));
    }
    return Integer.parseInt(text);
  }
}
