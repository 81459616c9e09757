"""The one way in: tidy the arguments, validate, size, explain."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from coupling_sizer.catalog.catalog import Catalog
from coupling_sizer.catalog.loader import default_catalog
from coupling_sizer.explain.answer import tell
from coupling_sizer.explain.voice import voice_for
from coupling_sizer.tools.definition import Request, Worked
from coupling_sizer.tools.intake import take_in
from coupling_sizer.tools.registry import TOOLS, tool_named
from coupling_sizer.tools.results import check_results
from coupling_sizer.tools.validators import output_validator


def dispatch(name: str, arguments: Mapping[str, Any]) -> dict[str, Any]:
    """Run the tool `name` and return its result, as ``POST /v1/tools/{name}`` does.

    Raises UnknownTool, InvalidArguments, or CatalogError where a catalogue folder is broken.
    """
    return call(name, arguments, default_catalog())


def call(name: str, arguments: object, catalog: Catalog) -> dict[str, Any]:
    """`dispatch` with a catalogue of one's own."""
    return present(work_out(name, arguments, catalog), catalog)


def work_out(name: str, arguments: object, catalog: Catalog) -> Worked:
    tool = tool_named(name)
    intake = take_in(tool, arguments, catalog)
    given = intake.arguments
    voice = voice_for(given.get("language", "en"), given.get("units", "metric"))
    answer = tool.answer(Request(given, catalog, voice, TOOLS, partial(work_out, catalog=catalog)))
    if isinstance(answer, Worked):
        return answer
    answer.assumptions[:0] = intake.assumptions
    answer.warnings[:0] = intake.warnings
    answer.values = dict.fromkeys(tool.values) | answer.values
    return Worked(tool, answer, intake.inputs, voice)


def present(worked: Worked, catalog: Catalog) -> dict[str, Any]:
    tool, answer, inputs, voice = worked
    telling = tell(answer, voice)
    result = {
        "tool": tool.name,
        "status": answer.status,
        "summary": telling.summary,
        "selection": answer.selection,
        "values": answer.values,
        "checks": check_results(answer.checks),
        "alternatives": answer.alternatives,
        **answer.extras,
        "assumptions": telling.assumptions,
        "warnings": telling.warnings,
        "questions": telling.questions,
        "inputs": inputs,
        "explanation": telling.explanation,
        "catalog_version": catalog.version,
    }
    validator = output_validator(tool)
    if not validator.is_valid(result):
        faults = [fault.json_path for fault in validator.errors(result)]
        raise RuntimeError(f"{tool.name} broke its output schema at {faults}")
    return result
