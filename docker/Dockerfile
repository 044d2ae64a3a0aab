# From the project's root: docker build -f docker/Dockerfile -t weft .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn -B -q -Dmaven.test.skip -Dmaven.javadoc.skip -pl cli -am package \
    && mkdir /weft \
    && tar -xzf cli/target/weft-*.tar.gz -C /weft --strip-components=1

FROM eclipse-temurin:17-jre
RUN useradd --system --uid 10001 --home-dir /data --create-home weft
COPY --from=build /weft /opt/weft
ENV PATH=/opt/weft/bin:$PATH
# RocksDB and the page cache need the rest of the container's memory.
ENV JAVA_OPTS=-XX:MaxRAMPercentage=60
USER 10001
WORKDIR /data
VOLUME /data
EXPOSE 9464
ENTRYPOINT ["weft"]
CMD ["--help"]
