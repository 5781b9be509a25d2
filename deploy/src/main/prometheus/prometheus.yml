global:
  scrape_interval: 10s
rule_files: [alerts.yml]
scrape_configs:
  - job_name: ogn-core
    # A name that does not resolve, such as that of a service whose profile is off, gives no target.
    dns_sd_configs:
      - type: A
        port: 8780
        names:
          [ingest-tcp-1, ingest-tcp-2, ingest-mqtt-1, ingest-mqtt-2, ingest-aprs-1, ingest-aprs-2, processors-1,
           processors-2, sink-mqtt-1, sink-mqtt-2, sink-peer-1, sink-peer-2, serve-aprs-1, serve-aprs-2, serve-mqtt-1,
           serve-mqtt-2, console-1, console-2, archive-1, archive-2]
    relabel_configs:
      - {source_labels: [__meta_dns_name], target_label: instance}
