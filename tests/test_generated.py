import json
import re

import pytest

from coupling_sizer import dispatch
from scripts.generate import ROOT, generated_files

FILES = generated_files()


@pytest.mark.parametrize("path", FILES, ids=lambda path: str(path.relative_to(ROOT)))
def test_a_generated_file_has_not_drifted(path):
    assert path.read_text(encoding="utf-8") == FILES[path], "run `make generate`"


def test_no_schema_is_left_over():
    assert set((ROOT / "tools_schema").rglob("*.json")) <= set(FILES)


def test_every_example_of_the_reference_runs_and_reaches_a_verdict():
    sections = (ROOT / "docs/tools.md").read_text(encoding="utf-8").split("\n## ")[1:-1]
    for section in sections:
        examples = re.findall(r"```json\n(.*?)\n```", section)
        assert examples
        for example in examples:
            assert dispatch(section.split()[0], json.loads(example))["status"] != "needs_input"
