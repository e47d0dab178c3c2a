package org.epionset.program.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.epionset.program.cli.CommandRun;
import org.epionset.program.cli.EmbeddedBroker;
import org.epionset.testing.Receiver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TestMessageTest {
  @TempDir private Path scratch;

  @Test
  void aMessageIsSignedAsStandardWebhooksSaysAndItsTextIsInert() throws Exception {
    byte[] key = "a key of twenty-four bytes".getBytes(UTF_8);
    Files.writeString(
        scratch.resolve("secret"), "whsec_" + Base64.getEncoder().encodeToString(key) + "\n");
    try (Receiver receiver = new Receiver()) {
      CommandRun run =
          CommandRun.of(
              "notify",
              "--test",
              "--webhook",
              receiver.url().replace("//", "//me:pass@") + "/hook",
              "--region",
              "<!channel> & Co",
              "--indicator",
              "rsv",
              "--set",
              "notify.secret=${dir:" + scratch + ":secret}");
      assertThat(run.status()).as(run.err()).isZero();
      Receiver.Request request = receiver.requests.get(0);
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(key, "HmacSHA256"));
      String signed =
          request.headers().get("webhook-id").get(0)
              + "."
              + request.headers().get("webhook-timestamp").get(0)
              + "."
              + request.body();
      assertThat(request.headers().get("webhook-signature"))
          .containsExactly(
              "v1," + Base64.getEncoder().encodeToString(mac.doFinal(signed.getBytes(UTF_8))));
      assertThat(request.headers().get("authorization")).containsExactly("Basic bWU6cGFzcw==");
      assertThat(request.json().get("text").asText())
          .startsWith("TEST in &lt;!channel&gt; &amp; Co (rsv): ");
      assertThat(request.json().get("region").asText()).isEqualTo("<!channel> & Co");
      assertThat(request.json().get("link").asText())
          .endsWith("/#region=%3C%21channel%3E+%26+Co&indicator=rsv");
    }
  }

  @Test
  void noFailureShowsTheAddressOrTheSecret() throws IOException {
    try (Receiver receiver = new Receiver()) {
      receiver.answer(
          request -> new Receiver.Response(404, Map.of(), "no hook at " + request.path()));
      String hook = receiver.url() + "/hush";
      for (List<String> options :
          List.of(
              List.of("--webhook", hook),
              List.of("--alertmanager", hook),
              List.of("--webhook", "http://127.0.0.1:" + EmbeddedBroker.freePort() + "/hush"),
              List.of("--webhook", "ftp://127.0.0.1/hush"),
              List.of("--webhook", hook + " hush"),
              List.of("--webhook", hook, "--set", "notify.secret=hush!"),
              List.of("--set", "notify.webhook=[hush]"),
              List.of("--set", "notify=hush"))) {
        CommandRun run =
            CommandRun.of(Stream.concat(Stream.of("notify", "--test"), options.stream()).toArray());
        assertThat(run.status()).isNotZero();
        assertThat(run.err()).isNotBlank().doesNotContain("hush", "\tat ");
      }
    }
  }

  @Test
  void eachChatGetsItsOwnBodyInWhichANameMentionsNobody() throws IOException {
    try (Receiver receiver = new Receiver()) {
      for (String form : List.of("slack", "teams", "google-chat", "discord")) {
        CommandRun run =
            CommandRun.of(
                "notify",
                "--test",
                "--webhook",
                receiver.url(),
                "--form",
                form,
                "--region",
                "<users/all> @everyone",
                "--page",
                "https://epi.example.org");
        assertThat(run.status()).as(run.err()).isZero();
      }
      List<JsonNode> bodies = receiver.requests.stream().map(Receiver.Request::json).toList();
      assertThat(bodies)
          .extracting(
              body -> body.propertyStream().map(Map.Entry::getKey).sorted().toList().toString())
          .containsExactly(
              "[mrkdwn, text]", "[attachments, type]", "[text]", "[allowed_mentions, content]");
      assertThat(bodies.get(1).at("/attachments/0/content/body/0/inlines/0/text").asText())
          .startsWith("TEST in <users/all> @everyone: ");
      assertThat(bodies.get(2).get("text").asText())
          .doesNotContain("<")
          .contains("\nhttps://epi.example.org/#region=");
      assertThat(bodies.get(3).get("content").asText())
          .startsWith("TEST in \\<users/all\\> \\@everyone");
      assertThat(bodies.get(3).at("/allowed_mentions/parse").toString()).isEqualTo("[]");
    }
  }

  @Test
  void anUnderscoreInAHostIsNamedAsTheCause() {
    assertThat(CommandRun.of("notify", "--test", "--webhook", "http://my_hook.invalid/").err())
        .contains("underscore");
  }
}
