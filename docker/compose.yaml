# Kafka, Flink, both jobs, the live page and Alertmanager on the bundled example, for trying out:
#   docker compose -f docker/compose.yaml build
#   docker compose -f docker/compose.yaml up
# The live page is at http://127.0.0.1:8080, Alertmanager at port 9093 and Flink's page at 8081.
# There is no high availability here.
name: epionset

services:
  kafka:
    image: apache/kafka:4.2.0
    ports: ["127.0.0.1:9092:9092"]
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_LISTENERS: INSIDE://:19092,HOST://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "kafka:19092", --list]
      interval: 5s
      timeout: 20s
      retries: 20

  topics:
    image: epionset:1.2.0
    command: [java, -jar, /opt/epionset/epionset.jar, topics, --settings, /etc/epionset/settings.yaml]
    volumes: ["./settings.yaml:/etc/epionset/settings.yaml:ro"]
    build: {context: .., dockerfile: docker/Dockerfile}
    depends_on: {kafka: {condition: service_healthy}}

  publish:
    image: epionset:1.2.0
    command: [java, -jar, /opt/epionset/epionset.jar, publish, /opt/epionset/examples/influenza-southern-germany.csv, --settings, /etc/epionset/settings.yaml]
    volumes: ["./settings.yaml:/etc/epionset/settings.yaml:ro"]
    depends_on: {topics: {condition: service_completed_successfully}}

  calibrate:
    image: epionset:1.2.0
    command: [java, -jar, /opt/epionset/epionset.jar, calibrate, --from-season, "2003", --settings, /etc/epionset/settings.yaml]
    volumes: ["./settings.yaml:/etc/epionset/settings.yaml:ro"]
    depends_on: {publish: {condition: service_completed_successfully}}

  jobmanager:
    image: epionset:1.2.0
    command: [standalone-job, --job-classname, org.epionset.cli.Main, run, --settings, /etc/epionset/settings.yaml]
    ports: ["127.0.0.1:8081:8081"]
    volumes: ["./settings.yaml:/etc/epionset/settings.yaml:ro", "state:/flink-data"]
    environment:
      FLINK_PROPERTIES: |
        jobmanager.rpc.address: jobmanager
        taskmanager.numberOfTaskSlots: 2
        parallelism.default: 2
        execution.checkpointing.dir: file:///flink-data/checkpoints
        execution.checkpointing.savepoint-dir: file:///flink-data/savepoints
    depends_on: {topics: {condition: service_completed_successfully}}

  taskmanager:
    image: epionset:1.2.0
    command: [taskmanager]
    volumes: ["state:/flink-data"]
    environment:
      FLINK_PROPERTIES: |
        jobmanager.rpc.address: jobmanager
        taskmanager.numberOfTaskSlots: 2
        parallelism.default: 2
        execution.checkpointing.dir: file:///flink-data/checkpoints
        execution.checkpointing.savepoint-dir: file:///flink-data/savepoints
    depends_on: [jobmanager]

  serve:
    image: epionset:1.2.0
    # Docker's port mapping is the proxy in front, and it listens on the host's loopback only.
    command: [java, -jar, /opt/epionset/epionset.jar, serve, --bind, 0.0.0.0, --proxy-host, localhost, --settings, /etc/epionset/settings.yaml]
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["./settings.yaml:/etc/epionset/settings.yaml:ro"]
    restart: on-failure
    depends_on: {topics: {condition: service_completed_successfully}}

  notify:
    image: epionset:1.2.0
    command: [java, -jar, /opt/epionset/epionset.jar, notify, --alertmanager, "http://alertmanager:9093", --settings, /etc/epionset/settings.yaml]
    volumes: ["./settings.yaml:/etc/epionset/settings.yaml:ro"]
    restart: on-failure
    depends_on: {topics: {condition: service_completed_successfully}}

  alertmanager:
    image: prom/alertmanager:v0.28.1
    command: [--config.file=/etc/alertmanager/alertmanager.yaml, --cluster.listen-address=]
    ports: ["127.0.0.1:9093:9093"]
    volumes: ["../deploy/prometheus/alertmanager.yaml:/etc/alertmanager/alertmanager.yaml:ro"]

volumes:
  state: {}
