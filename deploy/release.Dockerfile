# From the folder of an unpacked release:
#   docker build -f deploy/release.Dockerfile -t shingo-rsu .
#   docker build -f deploy/release.Dockerfile -t shingo-node --target node .
FROM eclipse-temurin:17-jre AS program
RUN useradd --system --uid 10001 shingo && install -d -o shingo /var/lib/shingo /var/log/shingo
COPY bin /opt/shingo/bin
COPY lib /opt/shingo/lib
COPY shingo.jar /opt/shingo/shingo.jar
USER 10001
ENTRYPOINT ["/opt/shingo/bin/shingo"]

FROM program AS node
EXPOSE 25520 9520
HEALTHCHECK --interval=5s --start-period=60s \
  CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/9520 && printf 'GET /health HTTP/1.0\\r\\n\\r\\n' >&3 && grep -q '^HTTP/1.1 200' <&3"]
CMD ["node"]

FROM program AS rsu
ENV JAVA_OPTS="-Xmx128m -XX:+ExitOnOutOfMemoryError -XX:-UsePerfData"
VOLUME ["/var/lib/shingo", "/var/log/shingo"]
EXPOSE 4735/udp 4737/udp 9530
HEALTHCHECK --interval=5s --start-period=60s \
  CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/9530 && printf 'GET /health HTTP/1.0\\r\\n\\r\\n' >&3 && grep -q '^HTTP/1.1 200' <&3"]
CMD ["rsu", "--config", "/etc/shingo/unit.conf", "--http-port", "9530", "--event-log", "/var/log/shingo", "--memory", "/var/lib/shingo"]
