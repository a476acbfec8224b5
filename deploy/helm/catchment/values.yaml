# docs/containers.md describes the chart, and docs/operations.md the settings.

image:
  # Each service's image is REPOSITORY/SERVICE:TAG. The default tag is the chart's appVersion.
  repository: catchment
  tag: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

kafka:
  # Required, as host:port,...
  bootstrapServers: ""
  # A Secret whose key `jaas` is the value of sasl.jaas.config.
  jaasSecret: ""
  # A Secret whose key `ca.crt` is the certificate that signed the brokers'.
  tlsSecret: ""

# Any settings, for every service. They show in the manifests, so keep secrets out.
settings:
  catchment.topics.partitions: 4
  catchment.limits.time-ceiling: 1h

# Secrets whose keys become variables of every service, such as SCHEMA_REGISTRY_BASIC_AUTH_USER_INFO.
envFromSecrets: []

# For every service, under what it sets for itself. The heap is 60% of the limit.
resources:
  requests: {cpu: "1", memory: 4Gi}
  limits: {memory: 4Gi}

nodeSelector: {}
tolerations: []

gateway:
  replicas: 2
  # A Secret whose key `api-key` every /v1 request must carry. Required, unless allowAnonymous is true.
  apiKeySecret: ""
  allowAnonymous: false
  serviceType: ClusterIP
  resources: {}

# Scaling needs KEDA. `lag` is the number of batches owed that one instance should bear.
stages:
  grid:
    replicas: 1
    resources: {}
    scaling: {enabled: false, maxReplicas: 4, lag: 16}
  auction:
    replicas: 1
    resources: {}
    scaling: {enabled: false, maxReplicas: 4, lag: 64}
  interior:
    replicas: 1
    resources: {}
    scaling: {enabled: false, maxReplicas: 4, lag: 16}
  shifts:
    replicas: 1
    resources: {}
    scaling: {enabled: false, maxReplicas: 4, lag: 64}

prometheus:
  # Adds a PodMonitor and the alert rules, for the Prometheus operator.
  operator: false
  # Where KEDA asks for catchment_stage_lag.
  address: ""
