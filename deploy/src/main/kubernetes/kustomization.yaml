# Kafka and Mosquitto are yours to run. The Secret ogn-core must exist, with the key mqtt-password.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: ogn-core
resources:
  - ingest-tcp.yaml
  - ingest-mqtt.yaml
  - processors.yaml
  - sink-mqtt.yaml
  - console.yaml
  # Add these once aprs.upstream or peers is set below.
  # - ingest-aprs.yaml
  # - sink-peer.yaml
  # Add these to open the APRS ports, or those of the MQTT server, to the public.
  # - serve-aprs.yaml
  # - serve-mqtt.yaml
  # Add this once OGN_ARCHIVE_PATH=s3://... and its region are set below.
  # - archive.yaml
patches:
  - path: pod.yaml
    target: {kind: StatefulSet}
configMapGenerator:
  - name: ogn-core
    literals:
      - OGN_BIND_ADDRESS=0.0.0.0
      - OGN_CLUSTER_NAME=Core1
      - OGN_KAFKA_BOOTSTRAP_SERVERS=kafka:9092
      - OGN_TOPICS_REPLICATION=3
      - OGN_MQTT_URL=mqtt://mosquitto:1883
      - OGN_MQTT_USERNAME=ogn-core
      - OGN_MQTT_PASSWORD_FILE=/run/secrets/ogn-core/mqtt-password
images:
  - {name: ogn-core, newTag: 0.2.0}
