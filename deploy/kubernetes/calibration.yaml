# Calibrates from the observation topic every Monday, on a Flink embedded in one pod.
# This gives new regions their tables, and next season's a fit on all that is known.
apiVersion: batch/v1
kind: CronJob
metadata:
  name: epionset-calibration
spec:
  schedule: "0 3 * * 1"
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 3
      template:
        spec:
          restartPolicy: Never
          securityContext: {runAsNonRoot: true}
          containers:
            - name: calibrate
              image: epionset:1.2.0
              command: [java, -Xmx2g, -jar, /opt/epionset/epionset.jar, calibrate, --settings, /etc/epionset/settings.yaml]
              env:
                - name: KAFKA_PASSWORD
                  valueFrom: {secretKeyRef: {name: epionset-kafka, key: password}}
              resources:
                requests: {cpu: "2", memory: 3Gi}
                limits: {memory: 3Gi}
              volumeMounts:
                - {name: settings, mountPath: /etc/epionset, readOnly: true}
          volumes:
            - {name: settings, configMap: {name: epionset}}
