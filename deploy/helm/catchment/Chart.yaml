apiVersion: v2
name: catchment
description: Semi-discrete optimal transport as Kafka streaming services.
type: application
version: 0.3.0
appVersion: 0.3.0
