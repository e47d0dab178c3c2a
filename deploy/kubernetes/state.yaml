# Checkpoints, savepoints and high-availability data, shared by all of the detection job's pods.
# Object storage serves as well: change the three file:// addresses in detection.yaml.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: epionset-state
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests:
      storage: 20Gi
