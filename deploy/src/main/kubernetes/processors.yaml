apiVersion: apps/v1
kind: StatefulSet
metadata: {name: processors}
spec:
  serviceName: processors
  replicas: 2
  selector: {matchLabels: {app: processors}}
  template:
    metadata: {labels: {app: processors}}
    spec:
      containers:
        - name: core
          image: ogn-core
          args: [processors]
          resources: {requests: {cpu: "1", memory: 768Mi}, limits: {memory: 1Gi}}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: processors}
spec: {maxUnavailable: 1, selector: {matchLabels: {app: processors}}}
