apiVersion: v1
kind: Service
metadata:
  name: epionset-serve
spec:
  selector: {app: epionset-serve}
  ports: [{port: 8080}]
