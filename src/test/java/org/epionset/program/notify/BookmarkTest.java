package org.epionset.program.notify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.epionset.edge.kafka.TopicEntry;
import org.junit.jupiter.api.Test;

class BookmarkTest {
  private static final Path RELEASED = Path.of("src/test/resources/released/1.1.0/bookmark.json");

  @Test
  void aReleasedBookmarkOwesWhatItOwedThen() throws IOException {
    Bookmark bookmark = Bookmark.read(Files.readAllBytes(RELEASED), "topic");
    assertThat(LongStream.range(0, 9).filter(offset -> bookmark.owes(entry(offset))))
        .containsExactly(3L, 7L, 8L);
  }

  @Test
  void aBookmarkIsWrittenAsItWasReleased() throws IOException {
    assertThat(Bookmark.read(Files.readAllBytes(RELEASED), "topic").bytes())
        .asString(StandardCharsets.UTF_8)
        .isEqualTo(Files.readString(RELEASED).strip());
  }

  @Test
  void inATopicThatWasMadeAnewEverythingIsOwed() throws IOException {
    assertThat(Bookmark.read(Files.readAllBytes(RELEASED), "another").owes(entry(0))).isTrue();
  }

  @Test
  void theOtherReleasedRecordsOfDeliveryOpen() throws IOException {
    Path folder = Path.of("src/test/resources/released/1.2.0");
    Bookmark bookmark = Bookmark.read(Files.readAllBytes(folder.resolve("bookmark.json")), "topic");
    assertThat(List.of(bookmark.resends(entry(1)), bookmark.resends(entry(2))))
        .containsExactly(false, true);
    assertThat(DigestDelivery.read(Files.readAllBytes(folder.resolve("digest.json"))))
        .isEqualTo("2025-01-20T07:00:00Z");
    assertThat(FaultDelivery.read(Files.readAllBytes(folder.resolve("faults.json"))))
        .containsExactly("SILENT  2025-01-19 flu");
  }

  private static TopicEntry entry(long offset) {
    return new TopicEntry("alarms", 0, offset, 0, true, null, null, Map.of());
  }
}
