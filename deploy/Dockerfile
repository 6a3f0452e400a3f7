# From the project's root: docker build -f deploy/Dockerfile -t shingo .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn -B -q -Dquick -Dmaven.test.skip -Dassembly.skipAssembly package

FROM eclipse-temurin:17-jre
RUN useradd --system --uid 10001 shingo
COPY --from=build /src/deploy/target/lib /opt/shingo/lib
COPY --from=build /src/deploy/target/shingo.jar /opt/shingo/shingo.jar
USER 10001
EXPOSE 25520 9520
HEALTHCHECK --interval=5s --start-period=60s \
  CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/9520 && printf 'GET /health HTTP/1.0\\r\\n\\r\\n' >&3 && grep -q '^HTTP/1.1 200' <&3"]
ENTRYPOINT ["java", "-XX:+UseSerialGC", "-jar", "/opt/shingo/shingo.jar"]
CMD ["node"]
