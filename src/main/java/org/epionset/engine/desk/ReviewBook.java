package org.epionset.engine.desk;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epionset.engine.series.SeriesId;
import org.jspecify.annotations.Nullable;

/** Every review, and where each signal stands by them. Threads may share it. */
public final class ReviewBook {
  /** Where a signal stands with the team. */
  public enum Stage {
    UNREVIEWED,
    TAKEN_UP,
    /** It has a verdict, and has left the list to do. */
    REVIEWED,
    /** It has a verdict, and has grown much worse since. */
    RETURNED
  }

  /**
   * One signal's reviews, the oldest first.
   *
   * @param deciding the last verdict, or else the last review that took it up
   */
  public record Standing(List<Review> reviews, Stage stage, @Nullable Review deciding) {
    public boolean isToDo() {
      return stage != Stage.REVIEWED;
    }

    /** Empty for a signal that nobody has taken up. */
    public String sentence() {
      return deciding == null
          ? ""
          : deciding.action().words()
              + (stage == Stage.TAKEN_UP ? " by " : ", says ")
              + deciding.reviewer()
              + " ("
              + LocalDate.ofInstant(deciding.at(), ZoneOffset.UTC)
              + ")"
              + (stage == Stage.RETURNED ? ". It has grown much worse since." : ".");
    }
  }

  /** The last verdicts on one watch's signals. */
  public record Outcomes(long real, long notReal, long dataErrors) {}

  private static final Standing NONE = new Standing(List.of(), Stage.UNREVIEWED, null);
  private static final Comparator<Review> ORDER =
      Comparator.comparing(Review::at).thenComparing(Review::id);
  // Much worse is a week's excess of twice the highest before the verdict, and of at least one
  // household more.
  private static final double WORSE_FOLD = 2;
  private static final double WORSE_CASES = 3;

  private final Map<SeriesId, List<Review>> bySeries = new ConcurrentHashMap<>();

  /** A review that it has already is passed over. */
  public void add(Review review) {
    bySeries.merge(
        review.series(),
        List.of(review),
        (known, unused) ->
            known.stream().anyMatch(each -> each.id().equals(review.id()))
                ? known
                : Stream.concat(known.stream(), Stream.of(review)).sorted(ORDER).toList());
  }

  /** The oldest first. They include those of signals that have ended or were retracted. */
  public List<Review> of(SeriesId series) {
    return bySeries.getOrDefault(series, List.of());
  }

  public List<Review> all() {
    return bySeries.values().stream().flatMap(List::stream).sorted(ORDER).toList();
  }

  /** Only those that were made by that time. */
  public ReviewBook until(Instant time) {
    ReviewBook earlier = new ReviewBook();
    all().stream().filter(review -> !review.at().isAfter(time)).forEach(earlier::add);
    return earlier;
  }

  /**
   * A signal keeps its id when a revision moves or retracts it. If it has a new one even so, as
   * after a loss of the job's state, it takes over the reviews of a signal that opened nearby and
   * no longer stands.
   *
   * @param stands whether the series has a standing signal with an id
   */
  public Standing standing(WatchSignal signal, Predicate<String> stands) {
    List<Review> all = of(signal.series());
    if (all.isEmpty()) {
      return NONE;
    }
    List<Review> own =
        all.stream()
            .filter(
                review ->
                    review.signal().equals(signal.id())
                        || (review.watch().equals(signal.type().name())
                            && Math.abs(
                                    review.opened().toEpochDay() - signal.opened().lastEpochDay())
                                <= signal.type().furthestMoveDays()
                            && !stands.test(review.signal())))
            .toList();
    Review verdict = last(own, Review.Action::isVerdict);
    if (verdict == null) {
      Review taken = last(own, action -> action == Review.Action.TAKE_UP);
      return new Standing(own, taken == null ? Stage.UNREVIEWED : Stage.TAKEN_UP, taken);
    }
    double peak = signal.figures().peakExcess();
    boolean rate = signal.figures().latest().count().knownCases() % 1 > 0;
    boolean worse =
        peak > 0
            && peak >= WORSE_FOLD * verdict.peakExcess()
            && (rate || peak >= verdict.peakExcess() + WORSE_CASES);
    return new Standing(own, worse ? Stage.RETURNED : Stage.REVIEWED, verdict);
  }

  /** By the name of the watch. */
  public Map<String, Outcomes> outcomes() {
    Map<String, Review> last = new HashMap<>();
    all().stream()
        .filter(review -> review.action().isVerdict())
        .forEach(review -> last.put(review.signal(), review));
    Map<String, Outcomes> outcomes = new TreeMap<>();
    last.values().stream()
        .collect(
            Collectors.groupingBy(
                Review::watch, Collectors.groupingBy(Review::action, Collectors.counting())))
        .forEach(
            (watch, counts) ->
                outcomes.put(
                    watch,
                    new Outcomes(
                        counts.getOrDefault(Review.Action.REAL, 0L),
                        counts.getOrDefault(Review.Action.NOT_REAL, 0L),
                        counts.getOrDefault(Review.Action.DATA_ERROR, 0L))));
    return outcomes;
  }

  private static @Nullable Review last(List<Review> reviews, Predicate<Review.Action> wanted) {
    return reviews.stream()
        .filter(review -> wanted.test(review.action()))
        .reduce((earlier, later) -> later)
        .orElse(null);
  }
}
