"""The JSON Schema of a spec, for editors."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue

from lmspec.spec.models.machine import FORMAT_VERSION, Spec


class _ForEditors(GenerateJsonSchema):
    """An optional key is left out, never null; its description gives its default."""

    def nullable_schema(self, schema: Any) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: Any) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def sort(self, value: JsonSchemaValue, parent_key: str | None = None) -> JsonSchemaValue:
        return value


def json_schema() -> dict[str, Any]:
    schema = Spec.model_json_schema(schema_generator=_ForEditors)
    schema["properties"]["lmspec"] = {
        "description": Spec.model_fields["lmspec"].description,
        "anyOf": [
            {"const": FORMAT_VERSION},
            {"type": "string", "pattern": rf"^\s*0*{FORMAT_VERSION}(\.0)?\s*$"},
        ],
    }
    return {
        "$schema": _ForEditors.schema_dialect,
        **schema,
        "title": "lmspec",
        "patternProperties": {"^x-": {"description": "Free for blocks that anchors share."}},
    }
