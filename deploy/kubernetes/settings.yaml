# One settings file for every command. examples/settings.yaml lists every key.
# Create the passwords first. A line break at the end of a file is not taken as part of them.
#   kubectl create secret generic epionset-kafka --from-file=password=FILE
#   kubectl create secret generic epionset-page --from-file=password=FILE
apiVersion: v1
kind: ConfigMap
metadata:
  name: epionset
data:
  settings.yaml: |
    serve:
      password: ${env:PAGE_PASSWORD}
    notify:
      # Name every replica of Alertmanager, and the address at which people reach the live page.
      alertmanagers: ["http://alertmanager:9093"]
      page: http://epionset-serve:8080/
    kafka:
      brokers: kafka:9093
      client:
        security.protocol: SASL_SSL
        sasl.mechanism: SCRAM-SHA-512
        sasl.jaas.config: >-
          org.apache.kafka.common.security.scram.ScramLoginModule required
          username="epionset" password="${env:KAFKA_PASSWORD}";
