import shutil
import subprocess

import pytest
from scipy.io import loadmat

import inventory_models as im
from inventory_models.models.fixed_cost.dynamics import SERIES
from tests.support.tools import require


@pytest.mark.slow
@pytest.mark.parametrize(
    ("model", "preset", "changes"),
    [
        ("fixed-cost", "second-shock", {}),
        ("fixed-cost", "control", {}),
        ("fixed-cost", "baseline", {"max_order_cost": 0.09}),
        ("fixed-cost-dsge", "estimated", {"max_order_cost": 0.5, "final_tfp_sd": 0.004}),
        ("fixed-cost-dsge", "estimated", {"variable_utilization": False, "max_vintages": 5}),
        ("fixed-cost-dsge", "control", {}),
    ],
)
def test_dynare_finds_the_same_responses(tmp_path, model, preset, changes):
    require(shutil.which("octave") and shutil.which("dynare-preprocessor"), "Dynare")
    solution = im.solve(model, preset, **changes)
    (tmp_path / "exported.mod").write_text(solution.export("dynare"))
    script = "dynare exported; irfs = oo_.irfs; save -v7 irfs.mat irfs"
    done = subprocess.run(
        ["octave", "--no-gui", "--eval", script], cwd=tmp_path, capture_output=True
    )
    assert done.returncode == 0, done.stdout.decode()[-2000:] + done.stderr.decode()
    theirs = loadmat(tmp_path / "irfs.mat", simplify_cells=True)["irfs"]
    for shock in solution.shocks:
        for name, ours in zip(SERIES, solution.dynamics.impulse(shock, 1, 40).T, strict=True):
            # Dynare leaves out responses that are zero.
            assert theirs.get(f"{name}_e_{shock}", 0 * ours) == pytest.approx(ours, abs=1e-6), name


def test_the_file_carries_the_solutions_warnings(solved):
    assert "// Warning: Fragile" in solved("fixed-cost", max_order_cost=0.17).export("dynare")
