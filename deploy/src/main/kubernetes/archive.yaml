apiVersion: apps/v1
kind: StatefulSet
metadata: {name: archive}
spec:
  serviceName: archive
  replicas: 2
  selector: {matchLabels: {app: archive}}
  template:
    metadata: {labels: {app: archive}}
    spec:
      containers:
        - name: core
          image: ogn-core
          args: [archive]
          env:
            - {name: OGN_ARCHIVE_S3_ACCESS_KEY_FILE, value: /run/secrets/ogn-core/s3-access-key}
            - {name: OGN_ARCHIVE_S3_SECRET_KEY_FILE, value: /run/secrets/ogn-core/s3-secret-key}
            - {name: JAVA_OPTS, value: -Djava.io.tmpdir=/var/tmp/archive}
          volumeMounts: [{name: scratch, mountPath: /var/tmp/archive}]
          resources: {requests: {cpu: "250m", memory: 768Mi}, limits: {memory: 1Gi}}
      # A day is sorted here when it is merged.
      volumes: [{name: scratch, emptyDir: {sizeLimit: 10Gi}}]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: archive}
spec: {maxUnavailable: 1, selector: {matchLabels: {app: archive}}}
