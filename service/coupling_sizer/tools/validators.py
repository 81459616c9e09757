"""JSON Schema validators, built once for each tool.

jsonschema-rs gives the verdict, because it is ten times as fast. jsonschema, which is slow to
import, is called only to say what is wrong. A test holds that the two agree.
"""

from functools import cache
from typing import TYPE_CHECKING, Any

import jsonschema_rs

from coupling_sizer.tools.definition import Tool

if TYPE_CHECKING:
    from jsonschema import Draft202012Validator, ValidationError


class Validator:
    def __init__(self, schema: dict[str, Any]) -> None:
        self._schema = schema
        self._fast = jsonschema_rs.Draft202012Validator(schema)
        self._thorough: Draft202012Validator | None = None

    def is_valid(self, instance: Any) -> bool:
        try:
            return self._fast.is_valid(instance)
        except ValueError:  # not JSON at all, such as a Python set
            return False

    def errors(self, instance: Any) -> list["ValidationError"]:
        if self._thorough is None:
            from jsonschema import Draft202012Validator

            self._thorough = Draft202012Validator(self._schema)
        return list(self._thorough.iter_errors(instance))


@cache
def input_validator(tool: Tool) -> Validator:
    return Validator(tool.input_schema)


@cache
def output_validator(tool: Tool) -> Validator:
    return Validator(tool.output_schema)
