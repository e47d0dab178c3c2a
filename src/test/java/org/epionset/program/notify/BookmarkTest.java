package org.epionset.program.notify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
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

  private static TopicEntry entry(long offset) {
    return new TopicEntry("alarms", 0, offset, 0, true, null, null, Map.of());
  }
}
