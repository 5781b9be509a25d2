apiVersion: apps/v1
kind: StatefulSet
metadata: {name: serve-aprs}
spec:
  serviceName: serve-aprs
  selector: {matchLabels: {app: serve-aprs}}
  template:
    metadata: {labels: {app: serve-aprs}}
    spec:
      containers:
        - name: core
          image: ogn-core
          args: [serve-aprs]
          resources: {requests: {cpu: "500m", memory: 768Mi}, limits: {memory: 1Gi}}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: serve-aprs}
spec: {maxUnavailable: 1, selector: {matchLabels: {app: serve-aprs}}}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: {name: serve-aprs}
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: StatefulSet, name: serve-aprs}
  minReplicas: 2
  maxReplicas: 10
  metrics: [{type: Resource, resource: {name: cpu, target: {type: Utilization, averageUtilization: 70}}}]
---
apiVersion: v1
kind: Service
metadata: {name: serve-aprs}
spec:
  type: LoadBalancer
  # Keeps the clients' addresses, which the limits go by.
  externalTrafficPolicy: Local
  selector: {app: serve-aprs}
  ports:
    - {name: full, port: 10152, targetPort: 10152}
    - {name: filter, port: 14580, targetPort: 14580}
    - {name: clean, port: 14581, targetPort: 14581}
