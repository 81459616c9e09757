"""Measures the service beside three servers that do no work, and prints the figures as Markdown."""

import os
import platform
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack
from importlib.metadata import version
from pathlib import Path
from statistics import median

import click

from bench.load import arguments, load
from bench.servers import CLEAN_ENVIRONMENT, Running, copy_catalog, pin, running

OURS, LARGE = "coupling-sizer", "coupling-sizer, catalogue × 10"
FASTMCP, SDK, ECHO = "FastMCP, constant", "MCP SDK, constant", "Flask echo"

_SERVE = "coupling_sizer serve --workers 1 --port {port}"
_SIZED, _CONSTANT = b'"selection":{"model"', b'"structuredContent":{"status":"ok"}'
_EXPECTED = {OURS: _SIZED, LARGE: _SIZED, FASTMCP: _CONSTANT, SDK: _CONSTANT, ECHO: b"peak_torque"}
_CALLS_A_ROUND = 500


@click.command()
@click.option("--rounds", default=40, show_default=True, help="Turns that each server gets.")
@click.option("--soak", default=100_000, show_default=True, help="Calls to watch the memory over.")
def main(rounds: int, soak: int) -> None:
    packages = ", ".join(f"{name} {version(name)}" for name in ("fastmcp", "mcp", "gunicorn"))
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    print(packages, end="\n\n")
    pin(os.getpid(), 0)  # the load comes from one core, and the servers get another
    with ExitStack() as stack:
        servers = _start(stack)
        rates = _race(servers, rounds)
        before = servers[OURS].megabytes
        load(servers[OURS].port, soak, _SIZED)
        after = servers[OURS].megabytes
    print("\n| Figure | Measured | Target |\n|---|---|---|")
    for rival, target in ((FASTMCP, "at least 1.5"), (ECHO, "at least 0.5"), (SDK, "toward 1")):
        print(f"| Calls/s against {rival} | {_lead(rates, rival):.2f} × | {target} |")
    print(f"| Time a call, catalogue × 10 | {_lead(rates, LARGE):.2f} × | at most 3 |")
    print(f"| A worker's memory | {after:.0f} MB | at most 80 |")
    print(f"| Its growth over {soak:,} calls | {after - before:.1f} MB | flat |")
    start_up = median(_call_seconds() for _ in range(9))
    print(f"| `coupling-sizer call` | {start_up:.2f} s | under 0.5 |")


def _start(stack: ExitStack) -> dict[str, Running]:
    copies = stack.enter_context(tempfile.TemporaryDirectory())
    copy_catalog(Path(copies), 9)
    servers = {
        OURS: running(_SERVE),
        LARGE: running(_SERVE, COUPLING_SIZER_CATALOG=copies),
        FASTMCP: running("bench.baselines fastmcp {port}", FASTMCP_CHECK_FOR_UPDATES="off"),
        SDK: running("bench.baselines sdk {port}"),
        ECHO: running("gunicorn --no-control-socket -b 127.0.0.1:{port} bench.baselines:echo"),
    }
    return {name: stack.enter_context(server) for name, server in servers.items()}


def _race(servers: dict[str, Running], rounds: int) -> dict[str, list[float]]:
    """The servers take turns, so that a noisy moment hits all alike. The first round warms up."""
    turns = [
        {name: load(s.port, _CALLS_A_ROUND, _EXPECTED[name]) for name, s in servers.items()}
        for _ in range(1 + rounds)
    ][1:]
    print("| Server | Calls/s | Slowest to fastest round | 99th percentile | Memory |")
    print("|---|---|---|---|---|")
    rates = {name: [turn[name].calls_per_second for turn in turns] for name in servers}
    for name, server in servers.items():
        speed, slow = median(rates[name]), median(turn[name].p99_ms for turn in turns)
        spread = f"{min(rates[name]):,.0f} to {max(rates[name]):,.0f}"
        cells = name, f"{speed:,.0f}", spread, f"{slow:.0f} ms", f"{server.megabytes:.0f} MB"
        print("|", " | ".join(cells), "|")
    return rates


def _lead(rates: dict[str, list[float]], rival: str) -> float:
    """The median of each round's own ratio."""
    return median(ours / theirs for ours, theirs in zip(rates[OURS], rates[rival], strict=True))


def _call_seconds() -> float:
    command = [Path(sys.executable).with_name("coupling-sizer"), "call", "size_bellows"]
    pairs = [f"{name}={value}" for name, value in arguments(1).items()]
    began = time.perf_counter()
    subprocess.run([*command, *pairs], env=CLEAN_ENVIRONMENT, check=True, capture_output=True)
    return time.perf_counter() - began


main()
