"""The package works away from the checkout, with its catalogue and wording inside."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from tests.support import ROOT, need

CALL = ["call", "size_bellows", "series=GWB AKN", "peak_torque=40 Nm", "language=de", "--json"]


def quietly(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, timeout=600, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture
def sources(tmp_path):
    copy = tmp_path / "sources"
    for name in ("service", "catalog"):
        shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, copy)
    return copy


def installed_call(requirement, sources, tmp_path):
    target = tmp_path / "installed"
    pip = [sys.executable, "-m", "pip", "install", "--no-deps", "--no-build-isolation"]
    quietly(*pip, "--target", target, requirement)
    shutil.rmtree(sources)
    options = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(target)}}
    where = "import coupling_sizer.catalog.loader as loader; print(loader.BUILTIN_FOLDER)"
    assert quietly(sys.executable, "-c", where, **options).startswith(str(target))
    return json.loads(quietly(sys.executable, target / "bin/coupling-sizer", *CALL, **options))


def test_a_built_wheel_sizes_a_coupling(sources, tmp_path):
    quietly(sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path, sources)
    result = installed_call(next(tmp_path.glob("*.whl")), sources, tmp_path)
    assert result["selection"]["model"] == "GWB AKN 60"


def test_an_install_from_git_sizes_a_coupling(sources, tmp_path):
    need(shutil.which("git"), "git")
    git = ["git", "-C", sources, "-c", "user.name=test", "-c", "user.email=test@example.com"]
    for command in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "test"]):
        quietly(*git, *command)
    result = installed_call(f"git+{sources.as_uri()}", sources, tmp_path)
    assert result["selection"]["model"] == "GWB AKN 60"
