import json
import os
import socket
import subprocess
import sys

import pytest
from click.testing import CliRunner

import inventory_models as im
from callbacks.cli import main
from tests.support.servers import ROOT


def run(line, *more):
    return CliRunner().invoke(main, [*line.split(), *map(str, more)], catch_exceptions=False)


def in_new_process(*arguments, **environment):
    command = [sys.executable, "-c", "from callbacks.cli import main; main()", *arguments]
    done = subprocess.run(command, cwd=ROOT, env={**os.environ, **environment}, capture_output=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.decode()


def test_models_lists_presets_and_parameters():
    listing = run("models").stdout
    assert "model-4 (default)" in listing
    assert all(name in listing for name in im.catalogue()["speculation"].parameters)


def test_another_process_gives_the_same_numbers(solved):
    arguments = "solve speculation --preset model-1 --set growth_sd=0.03 --seed 2 --json"
    printed = json.loads(in_new_process(*arguments.split()))
    expected = solved("speculation", "model-1", growth_sd=0.03, seed=2)
    assert printed["statistics"] == expected.statistics()
    assert printed["steady_state"] == expected.steady_state
    assert (printed["model"], printed["method"]) == ("speculation", "time-iteration")
    assert printed["parameters"]["growth_sd"] == 0.03
    assert printed["diagnostics"]["euler_error_max"] < 1e-6


def test_the_report_is_readable():
    assert "Speculators hold goods in 11.4% of quarters" in run("solve speculation").stdout


def test_json_output_loads_as_a_scenario(tmp_path):
    (tmp_path / "s.json").write_text(run("solve speculation --set growth_sd=.03 --json").stdout)
    again = json.loads(
        run("solve --json --set depreciation=.02 --scenario", tmp_path / "s.json").stdout
    )
    assert (again["parameters"]["growth_sd"], again["parameters"]["depreciation"]) == (0.03, 0.02)


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("solve", 2, "Name a model"),
        ("solve nothing", 2, "Allowed: speculation"),
        ("solve speculation --set growth_sd", 2, "NAME=VALUE"),
        ("solve speculation --set growth_sd=nan", 2, "growth_sd) must be a number from 0 to 0.2"),
        ("solve speculation --set preset=model-1", 2, "Unknown parameter 'preset'"),
        ("solve speculation --set growth_sd=0 --set growth_sd=0.1", 2, "twice"),
        ("solve speculation --seed x", 2, "whole number"),
        ("solve --scenario missing.json", 2, "Cannot read 'missing.json'"),
        ("solve speculation --set growth_mean=-0.02", 1, "discount_factor must be below"),
    ],
)
def test_failures_have_a_status_and_a_message(line, status, message):
    result = run(line)
    assert (result.exit_code, result.stdout) == (status, "")
    assert message in result.stderr


def test_warnings_go_to_standard_error():
    glut = "--set growth_sd=0.06 --set high_shock_probability=0.8 --set discount_factor=0.998"
    result = run(f"solve speculation --json {glut}")
    assert result.stderr.startswith("Warning: Less accurate")
    assert json.loads(result.stdout)["statistics"]["inventory_output_mean"] is None


def test_a_port_in_use_is_explained():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = run("serve --port", taken.getsockname()[1])
    assert result.exit_code == 2
    assert "Choose another --host or --port" in result.stderr


def test_a_model_from_another_package_gets_the_commands(added_model):
    arguments = "solve simple-growth --set capital_share=0.5 --json"
    printed = json.loads(in_new_process(*arguments.split(), PYTHONPATH=str(added_model)))
    assert printed["steady_state"]["capital"] == pytest.approx((0.5 * 0.95) ** 2)
