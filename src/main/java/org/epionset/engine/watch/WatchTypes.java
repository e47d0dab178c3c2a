package org.epionset.engine.watch;

import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.epionset.engine.plugin.EventKind;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.watch.outbreak.OutbreakType;
import org.epionset.engine.watch.season.SeasonType;
import org.epionset.engine.watch.wave.WaveType;
import org.epionset.math.calendar.Season;
import org.jspecify.annotations.Nullable;

/** The one list of watches. Nothing outside a watch's own folder names it but this. */
public final class WatchTypes {
  /**
   * The newest comes first. It is the order of the pages and of the events of one period.
   * Descriptors that the class path offers as services come last; the tests add a watch in that
   * way.
   */
  public static final List<WatchType> ALL =
      Stream.concat(
              Stream.of(OutbreakType.INSTANCE, WaveType.INSTANCE, SeasonType.INSTANCE),
              ServiceLoader.load(WatchType.class, WatchType.class.getClassLoader()).stream()
                  .map(ServiceLoader.Provider::get))
          .toList();

  /** Every kind of event, in that order. */
  public static final List<EventKind> KINDS =
      ALL.stream().flatMap(type -> type.kinds().stream()).toList();

  private static final WatchType[] BY_PLACE = ALL.toArray(WatchType[]::new);

  private WatchTypes() {}

  /** The watch's place in the list. Every count asks for it, and {@code indexOf} is far slower. */
  @SuppressWarnings("ReferenceEquality") // Each watch has one descriptor.
  public static int placeOf(WatchType type) {
    int place = 0;
    while (BY_PLACE[place] != type) {
      place++;
    }
    return place;
  }

  public static @Nullable WatchType named(String name) {
    return first(ALL, type -> type.name().equals(name));
  }

  /** Null for a kind of event that this release does not know. */
  public static @Nullable EventKind kind(String name) {
    return first(KINDS, kind -> kind.name().equals(name));
  }

  public static WatchType raising(EventKind kind) {
    return Objects.requireNonNull(first(ALL, type -> type.kinds().contains(kind)));
  }

  /** The watch whose plan lies in that slot, or null if it is no watch's. */
  public static @Nullable WatchType planning(String slot, @Nullable Season season) {
    return first(ALL, type -> season != null ? type.judgesSeasons() : type.planSlot().equals(slot));
  }

  private static <T> @Nullable T first(List<T> items, Predicate<T> wanted) {
    for (int i = 0; i < items.size(); i++) {
      if (wanted.test(items.get(i))) {
        return items.get(i);
      }
    }
    return null;
  }
}
