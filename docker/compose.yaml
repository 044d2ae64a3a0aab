# A deployment on one machine: docker compose -f docker/compose.yaml up --build
# From the host, Kafka is at 127.0.0.1:9092 and the registry at http://127.0.0.1:8081/apis/ccompat/v6.
name: weft

# Each service gets a tag of its own from the same layers: Compose's bake builder can refuse to
# build one tag for several services.
x-weft: &weft
  build:
    context: ..
    dockerfile: docker/Dockerfile
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    kafka:
      condition: service_healthy
    registry:
      condition: service_started

services:
  # A single broker of 4.3 or 4.4 can lose a transaction's marker when it starts after a crash.
  kafka:
    image: apache/kafka:4.2.0
    ports: ["127.0.0.1:9092:19092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:9092,OUTSIDE://:19092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:9092,OUTSIDE://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,OUTSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_LOG_RETENTION_MS: "-1"
      KAFKA_OFFSETS_RETENTION_MINUTES: "2147483647"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
    healthcheck:
      test: ["CMD", "/opt/kafka/bin/kafka-topics.sh", "--bootstrap-server", "kafka:9092", "--list"]
      interval: 10s
      retries: 12

  # It keeps its schemas in memory. For records that must outlive it, use a durable registry.
  registry:
    image: apicurio/apicurio-registry-mem:2.3.1.Final
    ports: ["127.0.0.1:8081:8080"]

  aligner-1:
    <<: *weft
    command: [serve, --data-dir, /data, --http-host, 0.0.0.0, --http-port, "9464"]
    ports: ["127.0.0.1:9464:9464"]
    volumes: ["aligner-1:/data"]
    environment:
      WEFT_KAFKA_BOOTSTRAP_SERVERS: kafka:9092
      WEFT_KAFKA_SCHEMA_REGISTRY_URL: http://registry:8080/apis/ccompat/v6
      WEFT_KAFKA_NUM_STANDBY_REPLICAS: "1"

  aligner-2:
    <<: *weft
    command: [serve, --data-dir, /data, --http-host, 0.0.0.0, --http-port, "9464"]
    ports: ["127.0.0.1:9465:9464"]
    volumes: ["aligner-2:/data"]
    environment:
      WEFT_KAFKA_BOOTSTRAP_SERVERS: kafka:9092
      WEFT_KAFKA_SCHEMA_REGISTRY_URL: http://registry:8080/apis/ccompat/v6
      WEFT_KAFKA_NUM_STANDBY_REPLICAS: "1"

  retraining:
    <<: *weft
    command: [retrain, --every, 10m, --data-dir, /data, --http-host, 0.0.0.0, --http-port, "9464"]
    ports: ["127.0.0.1:9466:9464"]
    volumes: ["retraining:/data"]
    environment:
      WEFT_KAFKA_BOOTSTRAP_SERVERS: kafka:9092
      WEFT_KAFKA_SCHEMA_REGISTRY_URL: http://registry:8080/apis/ccompat/v6

volumes:
  kafka:
  aligner-1:
  aligner-2:
  retraining:
