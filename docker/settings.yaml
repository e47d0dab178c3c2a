# For compose.yaml. examples/settings.yaml lists every key.
kafka:
  brokers: kafka:19092
  format: json
  partitions: 2
