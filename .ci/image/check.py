"""Checks of a built image. Each gets an empty volume, and returns what it measured."""

import argparse
import os
import secrets
import signal
import subprocess
import tempfile
from contextlib import closing
from pathlib import Path

from containers import Image, Running, free_port, status_of, wait_until

STRANGER = 1_000_680_000  # in no passwd file, as on OpenShift

_USE_EVERY_KERNEL = """
import gc, inventory_models as im
from inventory_models.analysis.comparison_plots import comparison_plots
from numba.core.dispatcher import Dispatcher

for model in im.catalogue().values():
    for preset in model.presets:
        solution = im.solve(model, preset)
        for chart in model.charts:
            im.chart(solution, chart)
    for study in model.studies:
        im.solve(model).study(study)
comparison_plots(im.compare())

kernels = [
    one for one in gc.get_objects()
    if issubclass(type(one), Dispatcher)
    and one.py_func.__module__.startswith("inventory_")
]
assert kernels
for one in kernels:
    assert one._cache._cache_file._load_index(), f"{one} was not compiled"
    assert not one.stats.cache_misses, f"{one} was compiled again"
print(len(kernels), "kernels")
"""


def solves(web: Running) -> None:
    assert web.ask("view", {"scenario": {"model": "speculation"}})["charts"]
    slow = {"scenario": {"model": "speculation", "method": "grid"}}
    web.ask("prepare", slow)
    assert web.ask("view", slow)["charts"]


def compiled_nothing(running: Running) -> None:
    assert running.kernels("loaded") > 0
    assert running.kernels("saved") == 0, "Kernels were compiled again"


def serves_by_default(image: Image, volume: Path) -> str:
    assert "INVENTORY_LAB_HOST=0.0.0.0" in image.config["Env"]
    assert "8050/tcp" in image.config["ExposedPorts"]
    assert "/cache" in image.config["Volumes"]
    assert (image.root / "cache").stat().st_mode & 0o7777 == 0o1777  # a new volume inherits it
    with image.start(volume) as web:
        assert web.health() == 1, "Healthy before it could be ready"
        ready = web.seconds_until_healthy()
        assert {status_of(pid, "Uid") for pid in web.processes()} == {"10001"}
        assert web.get("assets/base.css")
        solves(web)
        compiled_nothing(web)
        return f"healthy in {ready:.1f} s, stopped in {web.stop():.1f} s"


def serves_any_user_from_a_read_only_root(image: Image, volume: Path) -> str:
    write = image.command(["touch", "/tmp/file"], volume, STRANGER, {})
    assert b"Read-only" in subprocess.run(write, capture_output=True).stderr
    with image.start(volume, user=STRANGER) as web:
        ready = web.seconds_until_healthy()
        solves(web)
        compiled_nothing(web)
        (folder,) = (path.stat() for path in volume.iterdir())
        assert (folder.st_uid, folder.st_mode & 0o777) == (STRANGER, 0o700)
        return f"healthy in {ready:.1f} s, stopped in {web.stop():.1f} s"


def holds_every_kernel(image: Image, volume: Path) -> str:
    with image.start(volume, "--version", user=STRANGER) as first:
        assert first.process.wait(60) == 0
    settings = {"INVENTORY_LAB_CACHE": f"/cache/user-{STRANGER}", "OPENBLAS_NUM_THREADS": "1"}
    command = image.command(["python", "-c", _USE_EVERY_KERNEL], volume, STRANGER, settings)
    return subprocess.check_output(command, text=True).strip()


def shares_an_old_volume(image: Image, volume: Path) -> None:
    with image.start(volume, "--version", user=STRANGER) as earlier:
        assert earlier.process.wait(60) == 0
    versions = list(volume.glob("*/kernels/*/*"))
    assert versions
    for version in versions:
        version.rename(version.with_name("of-an-earlier-image"))
    with image.start(volume, user=STRANGER) as one, image.start(volume, user=STRANGER) as other:
        for web in (one, other):
            web.seconds_until_healthy()
            solves(web)
            compiled_nothing(web)
            web.stop()


def refuses_an_unusable_volume(image: Image, volume: Path) -> None:
    def refuses(reason: str) -> None:
        with image.start(volume, user=STRANGER) as web:
            assert web.process.wait(30) == 1
            assert reason in web.log()
            assert "Traceback" not in web.log()

    volume.chmod(0o755)
    refuses("Permission denied")
    (volume / f"user-{STRANGER}").mkdir()
    refuses("is not a folder of this user's")


def stops_while_starting(image: Image, volume: Path) -> str:
    with image.start(volume, user=STRANGER) as web:
        wait_until(lambda: len(web.processes()) > 1, 30, "the entry point")
        return f"stopped in {web.stop():.1f} s"


def reaps_orphans(image: Image, volume: Path) -> None:
    with image.start(volume, user=STRANGER) as web:
        web.seconds_until_healthy()
        parents = {pid: int(status_of(pid, "PPid")) for pid in web.processes()}
        _, server, *others = parents
        workers = [pid for pid in others if parents[pid] != server]
        assert workers
        for pid in (parents[workers[0]], *workers):  # the fork server first
            os.kill(pid, signal.SIGKILL)
        wait_until(lambda: not any(status_of(pid, "State") for pid in workers), 5, "no zombies")
        web.stop()


def works_through_redis(image: Image, volume: Path) -> str:
    port, password = free_port(), secrets.token_hex(24)
    options = ["--bind", "127.0.0.1", "--port", str(port), "--requirepass", password, "--save", ""]
    shared = {"INVENTORY_LAB_REDIS_URL": f"redis://:{password}@127.0.0.1:{port}/0"}
    with subprocess.Popen(["redis-server", *options], stdout=subprocess.DEVNULL) as redis:
        try:
            with image.start(volume, user=STRANGER, **shared) as web:
                wait_until(lambda: "Inventory Lab is at" in web.log(), 60, "the web server")
                assert web.health() == 1, "Healthy with no worker"
                with image.start(volume, "worker", user=STRANGER, **shared) as worker:
                    web.seconds_until_healthy()
                    solves(web)
                    compiled_nothing(worker)
                    return f"worker stopped in {worker.stop():.1f} s, web in {web.stop():.1f} s"
        finally:
            redis.terminate()


def compiles_for_another_processor(image: Image, volume: Path) -> str:
    other = {"NUMBA_CPU_NAME": "generic"}
    with image.start(volume, user=STRANGER, **other) as web:
        ready = web.seconds_until_healthy()
        solves(web)
        assert web.kernels("saved") > 0
        web.stop()
    with image.start(volume, user=STRANGER, **other) as web:
        again = web.seconds_until_healthy()
        compiled_nothing(web)
        web.stop()
    return f"healthy in {ready:.1f} s, and in {again:.1f} s the next time"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("image")
    parser.add_argument("--other-processor", action="store_true", help="also recompile (slow)")
    arguments = parser.parse_args()
    checks = [
        serves_by_default,
        serves_any_user_from_a_read_only_root,
        shares_an_old_volume,
        refuses_an_unusable_volume,
        stops_while_starting,
        reaps_orphans,
        works_through_redis,
        holds_every_kernel,
        *([compiles_for_another_processor] if arguments.other_processor else []),
    ]
    with closing(Image(arguments.image)) as image:
        for check in checks:
            with tempfile.TemporaryDirectory() as folder:
                Path(folder).chmod(0o1777)
                measured = check(image, Path(folder))
            print(f"ok  {check.__name__}  {measured or ''}", flush=True)


if __name__ == "__main__":
    main()
