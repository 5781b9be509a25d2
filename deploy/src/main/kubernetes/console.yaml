apiVersion: apps/v1
kind: StatefulSet
metadata: {name: console}
spec:
  serviceName: console
  replicas: 2
  selector: {matchLabels: {app: console}}
  template:
    metadata: {labels: {app: console}}
    spec:
      containers:
        - name: core
          image: ogn-core
          args: [console]
          resources: {requests: {cpu: "250m", memory: 768Mi}, limits: {memory: 1Gi}}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: console}
spec: {maxUnavailable: 1, selector: {matchLabels: {app: console}}}
---
apiVersion: v1
kind: Service
metadata: {name: console}
spec:
  type: ClusterIP
  selector: {app: console}
  ports: [{name: http, port: 8780, targetPort: http}]
