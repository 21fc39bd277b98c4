"""`python -m inventory_dashboard.warm` compiles every kernel into the cache.

A server's first start compiles only what the sliders need. Studies are not run here: they call
the same kernels as the methods, which `make image` checks.
"""

from inventory_models import Model, catalogue, solve
from inventory_models.numerics.compile import mark_kernels_compiled

from .pages.explore.view import warm_up


def compile_kernels(model: Model) -> None:
    warm_up(model)
    for method in model.methods:
        solution = solve(model, method=method)
        for chart in model.charts:
            solution.plot(chart)
    for preset in model.presets:  # one may need a solver of its own
        solve(model, preset)


def main() -> None:
    for model in catalogue().values():
        print(f"Compiling {model.id}", flush=True)
        compile_kernels(model)
    mark_kernels_compiled()


if __name__ == "__main__":
    main()
