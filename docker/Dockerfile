# From the repository's root: docker build -f docker/Dockerfile -t epionset:1.2.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY pom.xml ./
COPY .mvn .mvn
COPY schemas schemas
COPY examples examples
COPY src/main src/main
RUN mvn -B -q -Pquick -Dmaven.test.skip package

FROM flink:2.2.1-java17
# The slim jar is the cluster's job; the self-contained one runs the other commands.
COPY --from=build /build/target/epionset-slim.jar /opt/flink/usrlib/epionset.jar
COPY --from=build /build/target/epionset.jar /opt/epionset/epionset.jar
COPY examples /opt/epionset/examples
# The base image runs as flink, who may not write to /. A volume mounted here takes this owner.
USER root
RUN mkdir /flink-data && chown flink:flink /flink-data
# The image's user "flink", by number so that Kubernetes can tell that it is not root.
USER 9999:9999
