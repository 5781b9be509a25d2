apiVersion: apps/v1
kind: StatefulSet
metadata: {name: sink-peer}
spec:
  serviceName: sink-peer
  replicas: 2
  selector: {matchLabels: {app: sink-peer}}
  template:
    metadata: {labels: {app: sink-peer}}
    spec:
      containers:
        - name: core
          image: ogn-core
          args: [sink-peer]
          resources: {requests: {cpu: "250m", memory: 768Mi}, limits: {memory: 1Gi}}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: sink-peer}
spec: {maxUnavailable: 1, selector: {matchLabels: {app: sink-peer}}}
