"""Sends a problem and prints its result, with Confluent's own Avro serializer and deserializer."""

import json
import sys
from pathlib import Path

from confluent_kafka import Consumer, Producer
from confluent_kafka.schema_registry import SchemaRegistryClient
from confluent_kafka.schema_registry.avro import AvroDeserializer, AvroSerializer
from confluent_kafka.serialization import MessageField, SerializationContext

broker, url, schema = sys.argv[1:]
registry = SchemaRegistryClient({"url": url})
by_topic = {"subject.name.strategy.type": "TOPIC"}

problem = {"targets": [{"position": [0.25, 0.5]}, {"position": [0.75, 0.5]}], "tolerance": 1e-5}
serializer = AvroSerializer(registry, Path(schema).read_text(), conf=by_topic)
value = serializer(problem, SerializationContext("catchment.problems", MessageField.VALUE))
producer = Producer({"bootstrap.servers": broker})
producer.produce("catchment.problems", key="python", value=value)
producer.flush()

consumer = Consumer({"bootstrap.servers": broker, "group.id": "python", "auto.offset.reset": "earliest"})
consumer.subscribe(["catchment.results-registry"])
while (message := consumer.poll(100)).key() != b"python":
    pass
context = SerializationContext(message.topic(), MessageField.VALUE)
result = AvroDeserializer(registry, conf=by_topic)(message.value(), context)
print(json.dumps({"id": result["id"], "transportCost": result["solution"]["transportCost"]}))
consumer.close()
