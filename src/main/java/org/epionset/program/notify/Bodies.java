package org.epionset.program.notify;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.epionset.edge.config.JsonText;
import org.epionset.edge.config.WebhookForm;
import org.jspecify.annotations.Nullable;

/**
 * A message in the form that its receiver takes. In each, a name stays text and mentions nobody.
 */
final class Bodies {
  private static final int DISCORD_LENGTH = 2000;
  private static final int GOOGLE_CHAT_LENGTH = 4000;

  private Bodies() {}

  /** The fields must hold a text and a link. */
  static String of(WebhookForm form, String key, Map<String, @Nullable Object> fields) {
    String link = String.valueOf(fields.get("link"));
    String whole = String.valueOf(fields.get("text"));
    String text = whole.replace("\n" + link, "");
    return switch (form) {
      case JSON -> {
        Map<String, @Nullable Object> all = new LinkedHashMap<>(fields);
        all.put("text", forSlack(whole));
        all.put("mrkdwn", false);
        all.put("idempotencyKey", key);
        yield JsonText.of(all);
      }
      case SLACK -> JsonText.of(Map.of("text", forSlack(text + "\n" + link), "mrkdwn", false));
      case TEAMS -> JsonText.of(card(text, link));
      // Google Chat has no escape for the brackets of a mention.
      case GOOGLE_CHAT ->
          JsonText.of(
              Map.of(
                  "text", cut(text.replace('<', '‹').replace('>', '›'), link, GOOGLE_CHAT_LENGTH)));
      case DISCORD ->
          JsonText.of(
              Map.of(
                  "content",
                      cut(text.replaceAll("[\\\\*_~`|\\[\\]<>#@]", "\\\\$0"), link, DISCORD_LENGTH),
                  "allowed_mentions", Map.of("parse", List.of())));
    };
  }

  /**
   * Slack reads these three characters as mentions and links, and shows them again once they are
   * escaped.
   */
  private static String forSlack(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  /**
   * An Adaptive Card, for a Teams workflow. Unlike a TextBlock, a TextRun is not read as Markdown.
   */
  private static Map<String, Object> card(String text, String link) {
    Map<String, Object> card =
        Map.of(
            "type",
            "AdaptiveCard",
            "version",
            "1.2",
            "body",
            text.lines()
                .map(
                    line ->
                        Map.of(
                            "type",
                            "RichTextBlock",
                            "inlines",
                            List.of(Map.of("type", "TextRun", "text", line))))
                .toList(),
            "actions",
            List.of(Map.of("type", "Action.OpenUrl", "title", "Open", "url", link)));
    return Map.of(
        "type",
        "message",
        "attachments",
        List.of(Map.of("contentType", "application/vnd.microsoft.card.adaptive", "content", card)));
  }

  /** The text and then the link, within the receiver's limit. A very long link is left out. */
  private static String cut(String text, String link, int length) {
    String end = link.length() < length / 2 ? "\n" + link : "";
    return StringUtils.abbreviate(text, "…", length - end.length()) + end;
  }
}
