# One image for each service: docker build --target grid --tag catchment/grid .

FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn --batch-mode --no-transfer-progress -Dquick -Dmaven.test.skip --also-make \
    --projects services/gateway,services/grid,services/auction,services/interior,services/shifts \
    package dependency:copy-dependencies -DincludeScope=runtime

FROM eclipse-temurin:17-jre AS service
RUN mkdir /data && chown 10001:0 /data && chmod g+w /data
USER 10001:0
VOLUME /data
EXPOSE 8080
ENV MICRONAUT_SERVER_HOST=0.0.0.0 \
    MICRONAUT_SERVER_PORT=8080 \
    CATCHMENT_DATA=/data \
    CLASSPATH=/app/* \
    JDK_JAVA_OPTIONS=-XX:MaxRAMPercentage=60
HEALTHCHECK --interval=5s --timeout=5s --start-period=120s CMD ["bash", "-c", \
    "exec 3<>/dev/tcp/127.0.0.1/$MICRONAUT_SERVER_PORT && printf 'GET /health HTTP/1.0\\r\\n\\r\\n' >&3 && grep -q ' 200 ' <&3"]

FROM service AS gateway
COPY --from=build /src/services/gateway/target/*.jar /src/services/gateway/target/dependency/ /app/
ENTRYPOINT ["java", "dev.catchment.services.gateway.GatewayService"]

FROM service AS grid
COPY --from=build /src/services/grid/target/*.jar /src/services/grid/target/dependency/ /app/
ENTRYPOINT ["java", "dev.catchment.services.grid.GridService"]

FROM service AS auction
COPY --from=build /src/services/auction/target/*.jar /src/services/auction/target/dependency/ /app/
ENTRYPOINT ["java", "dev.catchment.services.auction.AuctionService"]

FROM service AS interior
COPY --from=build /src/services/interior/target/*.jar /src/services/interior/target/dependency/ /app/
ENTRYPOINT ["java", "dev.catchment.services.interior.InteriorService"]

FROM service AS shifts
COPY --from=build /src/services/shifts/target/*.jar /src/services/shifts/target/dependency/ /app/
ENTRYPOINT ["java", "dev.catchment.services.shifts.ShiftsService"]
