# Kafka and the five services on one machine. See docs/containers.md.
#
#   docker compose up --scale interior=3

x-settings: &settings
  KAFKA_BOOTSTRAP_SERVERS: kafka:19092
  # The most instances that can share a stage.
  CATCHMENT_TOPICS_PARTITIONS: ${CATCHMENT_TOPICS_PARTITIONS:-4}
  CATCHMENT_LIMITS_TIME_CEILING: ${CATCHMENT_LIMITS_TIME_CEILING:-1h}

x-service: &service
  environment: *settings
  restart: unless-stopped
  stop_grace_period: 40s
  # The heap is 60% of this. With no limit, each service could take 60% of the machine.
  mem_limit: ${CATCHMENT_MEMORY:-4g}
  depends_on:
    kafka:
      condition: service_healthy
  # Unnamed, so that each instance has its own. A stage that loses it restores its stores from Kafka.
  volumes:
    - /data

services:
  kafka:
    image: apache/kafka:4.4.0
    restart: unless-stopped
    ports:
      - 127.0.0.1:${CATCHMENT_KAFKA_PORT:-9092}:9092
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: HOST://:9092,SERVICES://:19092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:${CATCHMENT_KAFKA_PORT:-9092},SERVICES://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,SERVICES:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: SERVICES
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS: 4
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_NUM_PARTITIONS: 4
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
    volumes:
      - kafka:/var/lib/kafka/data
    healthcheck:
      test: [CMD, bash, -c, "</dev/tcp/127.0.0.1/19092"]
      interval: 3s
      timeout: 3s
      start_period: 120s

  gateway:
    <<: *service
    image: catchment/gateway
    build: {context: ., target: gateway}
    ports:
      - 127.0.0.1:${CATCHMENT_PORT:-8080}:8080
    environment:
      <<: *settings
      CATCHMENT_GATEWAY_API_KEY: ${CATCHMENT_API_KEY:-}
      # Only because the port is published on loopback. Remove this line before you publish it elsewhere.
      CATCHMENT_GATEWAY_ALLOW_ANONYMOUS: "true"

  grid:
    <<: *service
    image: catchment/grid
    build: {context: ., target: grid}

  auction:
    <<: *service
    image: catchment/auction
    build: {context: ., target: auction}

  interior:
    <<: *service
    image: catchment/interior
    build: {context: ., target: interior}

  shifts:
    <<: *service
    image: catchment/shifts
    build: {context: ., target: shifts}

  prometheus:
    image: prom/prometheus:v3.5.0
    profiles: [monitoring]
    restart: unless-stopped
    volumes:
      - ./deploy/monitoring/prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ./deploy/helm/catchment/files/alerts.yml:/etc/prometheus/alerts.yml:ro
      - prometheus:/prometheus

  grafana:
    image: grafana/grafana:12.1.0
    profiles: [monitoring]
    restart: unless-stopped
    depends_on: [prometheus]
    ports:
      - 127.0.0.1:${CATCHMENT_GRAFANA_PORT:-3000}:3000
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/catchment.json
    volumes:
      - ./deploy/monitoring/grafana-datasource.yml:/etc/grafana/provisioning/datasources/catchment.yml:ro
      - ./deploy/monitoring/grafana-dashboards.yml:/etc/grafana/provisioning/dashboards/catchment.yml:ro
      - ./deploy/monitoring/catchment.json:/etc/grafana/dashboards/catchment.json:ro

volumes:
  kafka:
  prometheus:
