package org.epionset.program.serve;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epionset.BadInputException;
import org.epionset.UnavailableException;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.TopicWriter;
import org.epionset.edge.wire.JsonFields;
import org.epionset.edge.wire.ReviewRecords;
import org.epionset.engine.desk.Review;
import org.epionset.engine.desk.ReviewBook;

/** Takes the reviews that are posted, and answers only once Kafka has them. */
final class ReviewWriter {
  static final int MOST_BYTES = 16 * 1024;

  private static final int MOST_IN_A_MINUTE = 120;
  private static final int MOST_SIGNALS = 20;
  private static final int MOST_FOR_A_SIGNAL = 200;

  private final LiveState state;
  private final Allowance writes = new Allowance(MOST_IN_A_MINUTE);

  ReviewWriter(LiveState state) {
    this.state = state;
  }

  Reply post(String reviewer, byte[] body) {
    writes.spend(reviewer, "reviews");
    JsonFields json = JsonFields.parse(new String(body, StandardCharsets.UTF_8));
    Review.Action action = ReviewRecords.action(json);
    String comment = json.text("comment", "").replace("\r\n", "\n").strip();
    JsonNode given = json.get("signal");
    List<String> signals =
        (given.isArray() ? given.valueStream() : Stream.of(given))
            .map(JsonNode::asText)
            .distinct()
            .toList();
    if (signals.isEmpty() || signals.size() > MOST_SIGNALS) {
      throw json.mustBe("signal", "a signal's id, or a list of up to " + MOST_SIGNALS);
    }
    ReviewBook book = state.holdings().reviews();
    List<Review> reviews = new ArrayList<>();
    for (String signal : signals) {
      Review review =
          state
              .desk()
              .review(signal, reviewer, action, comment)
              .orElseThrow(
                  () ->
                      new RefusedException(
                          404, "no standing signal has the id " + BadInputException.quote(signal)));
      if (book.of(review.series()).stream().filter(each -> each.signal().equals(signal)).count()
          >= MOST_FOR_A_SIGNAL) {
        throw new RefusedException(
            409, "a signal can have at most " + MOST_FOR_A_SIGNAL + " reviews");
      }
      reviews.add(review);
    }
    try (TopicWriter topic = new TopicWriter(state.settings().kafka(), Topic.REVIEWS)) {
      reviews.forEach(
          review ->
              topic.send(
                  review.series().key().getBytes(StandardCharsets.UTF_8),
                  ReviewRecords.write(review)));
    } catch (UnavailableException e) {
      throw new RefusedException(503, "the review may not have been saved: " + e.getMessage());
    }
    reviews.forEach(book::add);
    return Reply.json(201, Map.of("reviews", reviews.stream().map(ReviewRecords::fields).toList()));
  }
}
