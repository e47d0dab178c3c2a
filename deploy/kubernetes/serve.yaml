# The live page, behind its password. Put an Ingress with TLS in front of serve-service.yaml.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: epionset-serve
spec:
  replicas: 1
  selector: {matchLabels: {app: epionset-serve}}
  template:
    metadata: {labels: {app: epionset-serve}}
    spec:
      securityContext: {runAsNonRoot: true}
      containers:
        - name: serve
          image: epionset:1.2.0
          command: [java, "-XX:MaxRAMPercentage=75", -jar, /opt/epionset/epionset.jar, serve, --bind, 0.0.0.0, --settings, /etc/epionset/settings.yaml]
          env:
            - name: KAFKA_PASSWORD
              valueFrom: {secretKeyRef: {name: epionset-kafka, key: password}}
            - name: PAGE_PASSWORD
              valueFrom: {secretKeyRef: {name: epionset-page, key: password}}
          ports: [{containerPort: 8080}]
          # Not /health: while Kafka is away the page must stay reachable, to say that it is behind.
          readinessProbe: {tcpSocket: {port: 8080}}
          resources: {requests: {cpu: 100m}, limits: {memory: 3Gi}}
          volumeMounts:
            - {name: settings, mountPath: /etc/epionset, readOnly: true}
      volumes:
        - {name: settings, configMap: {name: epionset}}
