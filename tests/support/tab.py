"""A browser's tab, without the browser: it holds a page's properties and runs its server callbacks.

As in Dash, a change fires the callbacks that hear it, and a newer call of one replaces the older.
Unlike Dash, it runs no clientside callback, and components that appear fire nothing.
"""

import copy
import itertools
import json
import threading
import time
from functools import partial

_CHANGES = itertools.count()


class Tab:
    def __init__(self, client, path="/", query=""):
        self.client, self.props, self.ids = client, {}, {}
        self._callbacks = [one for one in client.callbacks() if not one["clientside_function"]]
        self._latest, self._jobs, self._lock = {}, {}, threading.Lock()
        self._mount(client.layout())
        self.put("address", "search", query)
        self.change("address", "pathname", path)

    def duplicate(self, client):
        other = copy.copy(self)
        other.client, other.props, other.ids = client, copy.deepcopy(self.props), dict(self.ids)
        other._latest, other._jobs, other._lock = {}, {}, threading.Lock()
        return other

    def get(self, id, name):
        return self.props[_key(id)].get(name)

    def put(self, id, name, value):
        """Set a property, and fire nothing."""
        self.props[_key(id)][name] = value
        if name == "children":
            self._mount(value)

    def change(self, id, name, value):
        """Set a property, and run all that follows. Gives the values set, by (id, property)."""
        return self.changing(id, name, value)()

    def changing(self, id, name, value):
        """Set it now, and give the rest of `change` as a function, for another thread."""
        self.put(id, name, value)
        return partial(self._follow, [(_key(id), name)], next(_CHANGES))

    def _follow(self, changed, mine):
        found = {}
        while changed:
            heard, changed = changed, []
            for callback in self._callbacks:
                if fired := self._fired(callback, heard):
                    updates = self._call(callback, fired, mine)
                    changed += updates
                    found |= updates
        return found

    def _mount(self, content):
        if isinstance(content, list):
            for part in content:
                self._mount(part)
        elif isinstance(content, dict) and "props" in content:
            props = content["props"]
            if "id" in props:
                self.ids[_key(props["id"])], self.props[_key(props["id"])] = props["id"], props
            self._mount(props.get("children"))

    def _fired(self, callback, heard):
        inputs = callback["inputs"]
        fired = [
            f"{key}.{name}"
            for key, name in heard
            if any(one["property"] == name and self._fits(one["id"], key) for one in inputs)
        ]
        named = [one["id"] for one in (*inputs, *callback["state"]) if not _is_pattern(one["id"])]
        return fired if all(key in self.props for key in named) else []

    def _fits(self, wanted, key):
        if not _is_pattern(wanted) or not isinstance(id := self.ids.get(key), dict):
            return wanted == key
        pattern = json.loads(wanted)
        return pattern.keys() == id.keys() and all(pattern[n] in (["ALL"], id[n]) for n in id)

    def _resolved(self, wanted, name, with_value=True):
        def one(key):
            value = {"value": self.props[key].get(name)} if with_value else {}
            return {"id": self.ids[key], "property": name, **value}

        if not _is_pattern(wanted):
            return one(wanted)
        keys = [key for key in list(self.ids) if key[0] == "{"]
        return [one(key) for key in keys if self._fits(wanted, key)]

    def _body(self, callback, fired):
        output = callback["output"]
        names = [] if callback["no_output"] else output.strip(".").split("...")
        outputs = [self._resolved(*name.rsplit(".", 1), with_value=False) for name in names]
        return {
            "output": output,
            "outputs": outputs if output.startswith("..") or not outputs else outputs[0],
            "changedPropIds": fired,
            **{
                kind: [self._resolved(one["id"], one["property"]) for one in callback[kind]]
                for kind in ("inputs", "state")
            },
        }

    def _call(self, callback, fired, mine):
        output, body = callback["output"], self._body(callback, fired)
        with self._lock:
            if self._latest.get(output, mine) > mine:
                return {}
            self._latest[output] = mine
            query = {"oldJob": self._jobs.pop(output)["job"]} if output in self._jobs else {}
            for job in self._jobs.values():
                if any(one in callback["inputs"] for one in job.get("cancel", ())):
                    query["cancelJob"] = job["job"]
        answer = self.client.post(body, query)
        if "job" in answer:
            answer = self._polled(callback, body, answer, mine)
        outputs = answer.get("response", {}) if self._latest[output] == mine else {}
        updates = {
            (key, name): value
            for key, props in (*answer.get("sideUpdate", {}).items(), *outputs.items())
            for name, value in props.items()
            if key in self.props
        }
        for (key, name), value in updates.items():
            self.put(key, name, value)
        return updates

    def _polled(self, callback, body, job, mine):
        output, ticket = callback["output"], {name: job[name] for name in ("cacheKey", "job")}
        emptied = {
            kind: [one | {"value": None} if isinstance(one, dict) else one for one in body[kind]]
            for kind in ("inputs", "state")
        }
        with self._lock:
            if self._latest[output] == mine:
                self._jobs[output] = job
        answer, deadline = job, time.monotonic() + 120
        while answer and "response" not in answer and self._latest[output] == mine:
            assert time.monotonic() < deadline, "the request hung"
            time.sleep(callback["background"]["interval"] / 1000)
            answer = self.client.post(body | emptied, ticket)
            for name, value in answer.get("progress", {}).items():
                self.put(*name.rsplit(".", 1), value)
        with self._lock:
            if self._jobs.get(output) is job:
                del self._jobs[output]
        return answer


def _key(id):
    return id if isinstance(id, str) else json.dumps(id, sort_keys=True, separators=(",", ":"))


def _is_pattern(key):
    return '["ALL"]' in key
