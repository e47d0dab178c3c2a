# The detection job, for the Flink Kubernetes Operator 1.13 or later, the first that knows v2_2.
# A change of this file upgrades it through a savepoint.
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: epionset-detection
spec:
  image: epionset:1.2.0
  flinkVersion: v2_2
  serviceAccount: flink
  flinkConfiguration:
    taskmanager.numberOfTaskSlots: "2"
    high-availability.type: kubernetes
    high-availability.storageDir: file:///flink-data/ha
    execution.checkpointing.dir: file:///flink-data/checkpoints
    execution.checkpointing.savepoint-dir: file:///flink-data/savepoints
    execution.checkpointing.interval: 3s
    # The job refuses to start while Kafka is unreachable, so the operator must try again.
    kubernetes.operator.job.restart.failed: "true"
    metrics.reporter.prom.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
    metrics.reporter.prom.port: "9249"
  jobManager:
    replicas: 2
    resource: {cpu: 1, memory: 1600m}
  taskManager:
    resource: {cpu: 2, memory: 4096m}
  podTemplate:
    metadata:
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9249"
    spec:
      securityContext: {runAsNonRoot: true, fsGroup: 9999}
      containers:
        - name: flink-main-container
          env:
            # To keep the state in S3, give the folders above as s3://BUCKET/... and enable the plugin:
            # - {name: ENABLE_BUILT_IN_PLUGINS, value: flink-s3-fs-presto-2.2.1.jar}
            - name: KAFKA_PASSWORD
              valueFrom: {secretKeyRef: {name: epionset-kafka, key: password}}
          volumeMounts:
            - {name: settings, mountPath: /etc/epionset, readOnly: true}
            - {name: state, mountPath: /flink-data}
      volumes:
        - {name: settings, configMap: {name: epionset}}
        - {name: state, persistentVolumeClaim: {claimName: epionset-state}}
  job:
    jarURI: local:///opt/flink/usrlib/epionset.jar
    entryClass: org.epionset.cli.Main
    args: [run, --settings, /etc/epionset/settings.yaml]
    parallelism: 2
    upgradeMode: savepoint
