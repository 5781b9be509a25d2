apiVersion: apps/v1
kind: StatefulSet
metadata: {name: ingest-tcp}
spec:
  serviceName: ingest-tcp
  selector: {matchLabels: {app: ingest-tcp}}
  template:
    metadata: {labels: {app: ingest-tcp}}
    spec:
      containers:
        - name: core
          image: ogn-core
          args: [ingest-tcp]
          resources: {requests: {cpu: "500m", memory: 768Mi}, limits: {memory: 1Gi}}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: ingest-tcp}
spec: {maxUnavailable: 1, selector: {matchLabels: {app: ingest-tcp}}}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: {name: ingest-tcp}
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: StatefulSet, name: ingest-tcp}
  minReplicas: 2
  maxReplicas: 10
  metrics: [{type: Resource, resource: {name: cpu, target: {type: Utilization, averageUtilization: 70}}}]
---
apiVersion: v1
kind: Service
metadata: {name: ingest-tcp}
spec:
  type: LoadBalancer
  # Keeps the stations' addresses, which the limits and the peers' logins go by.
  externalTrafficPolicy: Local
  selector: {app: ingest-tcp}
  ports: [{name: ogn, port: 8701, targetPort: 8701}]
