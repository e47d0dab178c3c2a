# Delivers the alarms. Its progress is kept in Kafka, so it needs no volume.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: epionset-notify
spec:
  replicas: 1
  # Two at once would post each record to a webhook twice.
  strategy: {type: Recreate}
  selector: {matchLabels: {app: epionset-notify}}
  template:
    metadata: {labels: {app: epionset-notify}}
    spec:
      securityContext: {runAsNonRoot: true}
      containers:
        - name: notify
          image: epionset:1.2.0
          command: [java, "-XX:MaxRAMPercentage=75", -jar, /opt/epionset/epionset.jar, notify, --settings, /etc/epionset/settings.yaml]
          env:
            - name: KAFKA_PASSWORD
              valueFrom: {secretKeyRef: {name: epionset-kafka, key: password}}
          resources: {requests: {cpu: 100m}, limits: {memory: 2Gi}}
          volumeMounts:
            - {name: settings, mountPath: /etc/epionset, readOnly: true}
      volumes:
        - {name: settings, configMap: {name: epionset}}
