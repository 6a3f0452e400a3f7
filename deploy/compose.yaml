# Three nodes with mutual TLS. From the project's root:
#   docker compose -f deploy/compose.yaml up --build -d
#   docker compose -f deploy/compose.yaml run --rm --use-aliases harness
x-node: &node
  image: shingo
  restart: on-failure
  stop_grace_period: 45s
  depends_on:
    certs:
      condition: service_completed_successfully

x-settings: &settings
  SHINGO_SEEDS: node1:25520,node2:25520,node3:25520
  SHINGO_TLS: /tls
  SHINGO_HTTP_HOST: 0.0.0.0

services:
  # Makes the certificates once. The authority's key is not kept: `down --volumes` starts afresh.
  certs:
    image: shingo
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    user: root
    healthcheck:
      disable: true
    entrypoint:
      - sh
      - -ec
      - |
        [ ! -e /out/harness/key.pem ] || exit 0
        made=$$(mktemp -d)
        java -jar /opt/shingo/shingo.jar certs node1 node2 node3 harness --to "$$made"
        for host in node1 node2 node3 harness; do
          install -o 10001 -m 600 "$$made/$$host"/*.pem "/out/$$host"
        done
        rm -r "$$made"
    volumes:
      - node1:/out/node1
      - node2:/out/node2
      - node3:/out/node3
      - harness:/out/harness

  node1:
    <<: *node
    environment: { <<: *settings, SHINGO_HOST: node1 }
    volumes: ["node1:/tls:ro"]
    ports: ["127.0.0.1:9520:9520"]

  node2:
    <<: *node
    environment: { <<: *settings, SHINGO_HOST: node2 }
    volumes: ["node2:/tls:ro"]
    ports: ["127.0.0.1:9521:9520"]

  node3:
    <<: *node
    environment: { <<: *settings, SHINGO_HOST: node3 }
    volumes: ["node3:/tls:ro"]
    ports: ["127.0.0.1:9522:9520"]

  # Nodes call back to it by name, so `run` needs --use-aliases.
  harness:
    image: shingo
    profiles: [run]
    command: run grid:4x4 --duration 300 --join node1:25520,node2:25520 --host harness --tls /tls
    healthcheck:
      disable: true
    volumes: ["harness:/tls:ro"]
    depends_on:
      node1: { condition: service_healthy }
      node2: { condition: service_healthy }
      node3: { condition: service_healthy }

volumes:
  node1:
  node2:
  node3:
  harness:
