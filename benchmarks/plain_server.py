"""The same dashboard on plain callbacks: the floor that the worker pool is measured against."""

import sys
from dataclasses import replace

from callbacks.dashboard import create_app
from callbacks.jobs.channels import connect_directly
from callbacks.pages.explore.view import warm_up
from callbacks.server import listen, serve_app
from callbacks.settings import Settings
from inventory_models import catalogue


class PlainBackend:
    def trouble(self):
        return ""

    def connect(self, app, channel, function, lane):
        connect_directly(app, channel, function)


if __name__ == "__main__":
    for model in catalogue().values():
        warm_up(model)
    settings = replace(Settings.from_environment(), port=int(sys.argv[-1]))
    serve_app(create_app(PlainBackend(), settings), listen(settings), settings)
