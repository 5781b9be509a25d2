# From the project's root: docker build -f deploy/src/main/docker/Dockerfile -t ogn-core:0.2.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
COPY . /source
WORKDIR /source
RUN mvn -B -q -Dquick -Pnotices -Dmaven.test.skip -pl deploy -am package && mv deploy/target/unpacked/ogn-core-* /opt/ogn-core

FROM eclipse-temurin:17-jre
COPY --from=build /opt/ogn-core /opt/ogn-core
RUN useradd --system --uid 10001 ogn && install -d -o ogn /var/lib/ogn-core /var/lib/ogn-archive
ENV OGN_DATA_DIR=/var/lib/ogn-core
USER 10001
VOLUME /var/lib/ogn-core
EXPOSE 8701 8780 1883 1884 8784 10152 14580 14581
ENTRYPOINT ["/opt/ogn-core/bin/ogn-core"]
CMD ["standalone", "--set", "bind.address=0.0.0.0"]
