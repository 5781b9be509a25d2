apiVersion: apps/v1
kind: StatefulSet
metadata: {name: ingest-aprs}
spec:
  serviceName: ingest-aprs
  # With aprs.passcode, make this 1: two instances must not share a verified login.
  replicas: 2
  selector: {matchLabels: {app: ingest-aprs}}
  template:
    metadata: {labels: {app: ingest-aprs}}
    spec:
      containers:
        - name: core
          image: ogn-core
          args: [ingest-aprs]
          resources: {requests: {cpu: "250m", memory: 768Mi}, limits: {memory: 1Gi}}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: ingest-aprs}
spec: {maxUnavailable: 1, selector: {matchLabels: {app: ingest-aprs}}}
