global:
  scrape_interval: 5s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: catchment
    metrics_path: /prometheus
    # A scaled service has one address per instance under its name.
    dns_sd_configs:
      - names: [gateway, grid, auction, interior, shifts]
        type: A
        port: 8080
        refresh_interval: 10s
    relabel_configs:
      - source_labels: [__meta_dns_name]
        target_label: service
