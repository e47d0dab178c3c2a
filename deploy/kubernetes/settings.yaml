# One settings file for both jobs. examples/settings.yaml lists every key.
# Create the password first: kubectl create secret generic epionset-kafka --from-file=password=FILE
apiVersion: v1
kind: ConfigMap
metadata:
  name: epionset
data:
  settings.yaml: |
    season: 40-20
    kafka:
      brokers: kafka:9093
      client:
        security.protocol: SASL_SSL
        sasl.mechanism: SCRAM-SHA-512
        sasl.jaas.config: >-
          org.apache.kafka.common.security.scram.ScramLoginModule required
          username="epionset" password="${env:KAFKA_PASSWORD}";
