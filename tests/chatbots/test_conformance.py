"""The scenarios of the official MCP conformance suite that apply to a stateless tools server."""

import os
import subprocess
from pathlib import Path

import pytest

from tests.support import ROOT, Service, need

PROGRAMS = ROOT / ".ci/node_modules/.bin"
BASELINE = Path(__file__).with_name("conformance_baseline.yml")
SCENARIOS = {
    "2026-07-28": "server-stateless http-header-validation caching tools-list "
    "dns-rebinding-protection server-sse-multiple-streams",
    "2025-11-25": "server-initialize ping tools-list dns-rebinding-protection",
    "2025-06-18": "server-initialize ping tools-list",
}


@pytest.fixture(scope="module")
def service():
    need((PROGRAMS / "conformance").exists(), "the MCP conformance suite, which .ci/run installs")
    with Service("--workers", "1") as running:
        yield running


@pytest.mark.parametrize(
    ("revision", "scenario"),
    [(revision, name) for revision, names in SCENARIOS.items() for name in names.split()],
)
def test_scenario(service, revision, scenario, tmp_path):
    command = [PROGRAMS / "conformance", "server", "--url", service.url + "/mcp"]
    command += ["--scenario", scenario, "--spec-version", revision, "--expected-failures", BASELINE]
    environment = os.environ | {"PATH": f"{PROGRAMS}{os.pathsep}{os.environ['PATH']}"}
    done = subprocess.run(
        command, cwd=tmp_path, env=environment, capture_output=True, text=True, timeout=120
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert "SUCCESS" in done.stdout
