apiVersion: 1
providers:
  - {name: ogn-core, type: file, options: {path: /var/lib/grafana/dashboards}}
