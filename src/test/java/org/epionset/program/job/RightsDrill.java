package org.epionset.program.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.epionset.testing.Pipeline.PATIENCE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.Topics;
import org.epionset.program.cli.CommandRun;
import org.epionset.program.cli.EmbeddedBroker;
import org.epionset.program.live.Workers;
import org.epionset.program.notify.Notifier;
import org.epionset.program.serve.LivePage;
import org.epionset.testing.Http;
import org.epionset.testing.Pipeline;
import org.epionset.testing.Receiver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The ACLs that docs/operations.md lists, on a broker with an authorizer. Each command has a login
 * with no other rights.
 */
class RightsDrill {
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"%1$s\""
          + " password=\"%1$s\"";
  private static final List<String> USERS =
      List.of("admin", "run", "publish", "calibrate", "notify", "serve", "writer");

  @TempDir private Path scratch;

  @Test
  void theListedRightsSufficeAndALackOfThemIsNamedAtTheStart() throws Exception {
    try (EmbeddedBroker broker =
        EmbeddedBroker.start(
            scratch.resolve("kafka"),
            EmbeddedBroker.freePort(),
            Map.of(
                "listener.security.protocol.map",
                "CLIENT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms",
                "PLAIN",
                "sasl.mechanism.inter.broker.protocol",
                "PLAIN",
                "listener.name.client.plain.sasl.jaas.config",
                LOGIN.formatted("admin")
                    + USERS.stream()
                        .map(" user_%1$s=\"%1$s\""::formatted)
                        .collect(Collectors.joining())
                    + ";",
                "authorizer.class.name",
                "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users",
                "User:admin;User:ANONYMOUS"))) {
      Pipeline admin =
          Pipeline.create(
              broker.address(), scratch, "epionset", Pipeline.GIVEN_MODEL + as("admin"));
      Topics.ensure(admin.settings().kafka(), Topic.DELIVERIES);
      List<AclBinding> acls = new ArrayList<>(documented());
      acls.addAll(grant("writer", "Write, DescribeConfigs", "topic", "epionset.*"));
      acls.addAll(grant("writer", "Read", "topic", "epionset.observations"));
      try (Admin client = Admin.create(admin.settings().kafka().clientProperties())) {
        client.createAcls(acls).all().get();
        await()
            .atMost(PATIENCE)
            .until(
                () ->
                    client.describeAcls(AclBindingFilter.ANY).values().get().size() == acls.size());
      }

      CommandRun check = admin.with(as("writer")).attempt("topics", "--check");
      assertThat(check.status()).isOne();
      assertThat(check.out())
          .contains(
              "epionset.alarms: the job needs Read on it",
              "Write on the transactional ids",
              "Read on the group epionset-running");
      assertThat(admin.with(as("writer")).attempt("run").err())
          .contains("lacks Read on the topic epionset.tables", "Read on the topic epionset.status");

      admin
          .with(as("publish"))
          .command(
              "publish",
              Files.writeString(
                  scratch.resolve("counts.csv"),
                  """
                  region,week,cases
                  A,2024-W40,100
                  A,2024-W41,300
                  B,2024-W40,100
                  B,2024-W41,300
                  """));
      admin.with(as("calibrate")).command("calibrate", "--from-season", 2024);
      Pipeline run = admin.with(as("run"));
      run.command("topics", "--check");
      try (Receiver receiver = new Receiver();
          Workers workers = new Workers();
          DetectionJob job = run.start();
          LivePage page =
              LivePage.start(admin.with(as("serve") + "\nserve: {port: 0}").settings(), null)) {
        Settings notifying =
            admin.with(as("notify") + "\nnotify: {webhook: '" + receiver.url() + "'}").settings();
        // A refusal is final only where the receiver takes other records.
        AtomicReference<String> first = new AtomicReference<>();
        receiver.answer(
            request -> {
              first.compareAndSet(null, request.body());
              return Receiver.Response.of(request.body().equals(first.get()) ? 400 : 200);
            });
        new Notifier(notifying).start(workers, true, false, line -> {});
        await()
            .atMost(PATIENCE)
            .ignoreExceptions()
            .until(() -> Http.json(page.address() + "api/rejected").get("total").asInt() == 1);
        assertThat(
                admin
                    .with(as("run"))
                    .attempt("run", "--set", "flink.stateDirectory=" + scratch.resolve("second"))
                    .err())
            .contains("another detection job");
        assertThatThrownBy(() -> new Notifier(notifying).start(workers, false, false, line -> {}))
            .hasMessageContaining("another notify");
        assertThat(Http.json(page.address() + "health").get("status").asText()).isEqualTo("ok");
        run.finish(job);
        assertThat(job.lastFailure()).isEmpty();
      }
      assertThat(admin.standing()).hasSize(2);
    }
  }

  /** The rows of the manual's table: its first command, rights, kind of resource, and names. */
  private static List<AclBinding> documented() throws IOException {
    Pattern row =
        Pattern.compile(
            "(?m)^\\| `(\\w+)`[^|]* \\| ([\\w, ]+) \\| (topic|group|transactional id) \\| (.+)"
                + " \\|$");
    return row.matcher(Files.readString(Path.of("docs", "operations.md")))
        .results()
        .flatMap(
            found ->
                Stream.of(found.group(4).replace("`", "").split(", ", -1))
                    .flatMap(
                        name ->
                            grant(found.group(1), found.group(2), found.group(3), name).stream()))
        .toList();
  }

  private static List<AclBinding> grant(String user, String rights, String kind, String name) {
    ResourcePattern resource =
        new ResourcePattern(
            ResourceType.fromString(kind.replace(' ', '_')),
            name.replace("*", ""),
            name.endsWith("*") ? PatternType.PREFIXED : PatternType.LITERAL);
    return Stream.of(rights.split(", ", -1))
        .map(
            right ->
                new AclBinding(
                    resource,
                    new AccessControlEntry(
                        "User:" + user,
                        "*",
                        AclOperation.fromString(right.replace("Configs", "_Configs")),
                        AclPermissionType.ALLOW)))
        .toList();
  }

  private static String as(String user) {
    return "kafka: {client: {security.protocol: SASL_PLAINTEXT, sasl.mechanism: PLAIN,"
        + " sasl.jaas.config: '"
        + LOGIN.formatted(user)
        + ";'}}";
  }
}
