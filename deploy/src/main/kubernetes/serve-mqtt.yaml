apiVersion: apps/v1
kind: StatefulSet
metadata: {name: serve-mqtt}
spec:
  serviceName: serve-mqtt
  selector: {matchLabels: {app: serve-mqtt}}
  template:
    metadata: {labels: {app: serve-mqtt}}
    spec:
      containers:
        - name: core
          image: ogn-core
          args: [serve-mqtt]
          resources: {requests: {cpu: "500m", memory: 768Mi}, limits: {memory: 1Gi}}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: serve-mqtt}
spec: {maxUnavailable: 1, selector: {matchLabels: {app: serve-mqtt}}}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: {name: serve-mqtt}
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: StatefulSet, name: serve-mqtt}
  minReplicas: 2
  maxReplicas: 10
  metrics: [{type: Resource, resource: {name: cpu, target: {type: Utilization, averageUtilization: 70}}}]
---
apiVersion: v1
kind: Service
metadata: {name: serve-mqtt}
spec:
  type: LoadBalancer
  # Keeps the clients' addresses, which the limits go by.
  externalTrafficPolicy: Local
  selector: {app: serve-mqtt}
  ports:
    - {name: mqtt, port: 1884, targetPort: 1884}
    - {name: websocket, port: 8784, targetPort: 8784}
