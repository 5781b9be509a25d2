apiVersion: apps/v1
kind: StatefulSet
metadata: {name: sink-mqtt}
spec:
  serviceName: sink-mqtt
  selector: {matchLabels: {app: sink-mqtt}}
  template:
    metadata: {labels: {app: sink-mqtt}}
    spec:
      containers:
        - name: core
          image: ogn-core
          args: [sink-mqtt]
          resources: {requests: {cpu: "500m", memory: 768Mi}, limits: {memory: 1Gi}}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: sink-mqtt}
spec: {maxUnavailable: 1, selector: {matchLabels: {app: sink-mqtt}}}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: {name: sink-mqtt}
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: StatefulSet, name: sink-mqtt}
  minReplicas: 2
  # No more have work than ogn.feed has partitions.
  maxReplicas: 6
  metrics: [{type: Resource, resource: {name: cpu, target: {type: Utilization, averageUtilization: 70}}}]
