// node codec.js write|read REGISTRY TOPIC SCHEMA_FILE INPUT
// write turns a JSON pair into base64 bytes in the Confluent format; read does the reverse.
const fs = require('node:fs');
const { AvroDeserializer, AvroSerializer, SchemaRegistryClient, SerdeType } = require('@confluentinc/schemaregistry');

// By default the client asks for subject associations, which this registry does not have.
const BY_TOPIC = { subjectNameStrategyType: 'TOPIC' };

async function main(action, url, topic, schemaFile, input) {
  const registry = new SchemaRegistryClient({ baseURLs: [url] });
  if (action === 'write') {
    const schema = fs.readFileSync(schemaFile, 'utf8');
    const useSchemaId = await registry.register(`${topic}-value`, { schema });
    const serializer = new AvroSerializer(registry, SerdeType.VALUE, { ...BY_TOPIC, useSchemaId });
    return (await serializer.serialize(topic, JSON.parse(input))).toString('base64');
  }
  const deserializer = new AvroDeserializer(registry, SerdeType.VALUE, BY_TOPIC);
  return JSON.stringify(await deserializer.deserialize(topic, Buffer.from(input, 'base64')));
}

main(...process.argv.slice(2)).then(console.log);
