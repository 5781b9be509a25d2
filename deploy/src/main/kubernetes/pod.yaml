# What every service's pods share. All are StatefulSets, because a pod's name becomes its core.name, and a stable one
# lets it take up its MQTT session and its partitions again, and keeps pods that are gone out of "ogn-core status".
apiVersion: apps/v1
kind: StatefulSet
metadata: {name: any}
spec:
  podManagementPolicy: Parallel
  template:
    metadata:
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "8780"}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 100
      securityContext:
        {runAsNonRoot: true, runAsUser: 10001, fsGroup: 10001, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: core
          envFrom: [{configMapRef: {name: ogn-core}}]
          ports: [{name: http, containerPort: 8780}]
          startupProbe: {httpGet: {path: /health, port: http}, periodSeconds: 2, failureThreshold: 30}
          livenessProbe: {httpGet: {path: /health, port: http}, periodSeconds: 10, timeoutSeconds: 5}
          readinessProbe: {httpGet: {path: /ready, port: http}, periodSeconds: 3, timeoutSeconds: 3}
          securityContext:
            {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: data, mountPath: /var/lib/ogn-core}
            - {name: tmp, mountPath: /tmp}
            - {name: secrets, mountPath: /run/secrets/ogn-core, readOnly: true}
      volumes:
        # Local state is restored from Kafka, so it need not outlive the pod.
        - {name: data, emptyDir: {sizeLimit: 2Gi}}
        - {name: tmp, emptyDir: {sizeLimit: 128Mi}}
        - {name: secrets, secret: {secretName: ogn-core}}
