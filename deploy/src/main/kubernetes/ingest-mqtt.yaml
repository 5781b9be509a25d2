apiVersion: apps/v1
kind: StatefulSet
metadata: {name: ingest-mqtt}
spec:
  serviceName: ingest-mqtt
  replicas: 2
  selector: {matchLabels: {app: ingest-mqtt}}
  template:
    metadata: {labels: {app: ingest-mqtt}}
    spec:
      containers:
        - name: core
          image: ogn-core
          args: [ingest-mqtt]
          resources: {requests: {cpu: "250m", memory: 768Mi}, limits: {memory: 1Gi}}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: ingest-mqtt}
spec: {maxUnavailable: 1, selector: {matchLabels: {app: ingest-mqtt}}}
