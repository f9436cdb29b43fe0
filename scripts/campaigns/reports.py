"""Holds the statements of a JSON report against the control flow of the module that it describes."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

NAME = r'(?:"[^"]*"|[-\w$.]+)'


@dataclass
class Graph:
    successors: dict[str, list[str]] = field(default_factory=dict)
    # The block of each instruction with a result, and its position there. Phis are all at 0.
    places: dict[str, tuple[str, int]] = field(default_factory=dict)

    def reached(self, start: list[str], avoiding: set[str]) -> set[str]:
        seen: set[str] = set()
        pending = list(start)
        while pending:
            if (block := pending.pop()) not in seen:
                seen.add(block)
                pending += [] if block in avoiding else self.successors[block]
        return seen

    def is_cut_off(self, place: tuple[str, int], values: list[str]) -> bool:
        """Whether every path to `place` passes one of `values`."""
        places = [self.places[value] for value in values]
        if any(block == place[0] and position <= place[1] for block, position in places):
            return True
        return place[0] not in self.reached([next(iter(self.successors))], {it[0] for it in places})


def graphs(module: str) -> dict[str, Graph]:
    """`module` is text as LLVM prints it."""
    found = {}
    for name, header, body in re.findall(rf"^define [^@]*(@{NAME})(.*)\n((?:.*\n)*?)}}$", module, re.MULTILINE):
        graph = found[name] = Graph()
        block = f"%{len(re.findall(r'%[0-9]+[,)]', header))}"
        for position, line in enumerate(body.splitlines(), 1):
            if label := re.match(rf"({NAME}):", line):
                block = f"%{label[1]}"
            graph.successors.setdefault(block, []).extend(re.findall(rf"\blabel (%{NAME})", line))
            if result := re.match(rf"  (%{NAME}) = (phi )?", line):
                graph.places[result[1]] = (block, 0 if result[2] else position)
    return found


def is_true(graph: Graph, finding: dict[str, Any]) -> bool:
    kind, equals = finding["kind"], [it["value"] for it in finding["equals"]]
    computed = [value for value in equals if value in graph.places]
    if kind in ("decided-branch", "dead-edge"):
        return finding["target"] in (None, *graph.successors[finding["block"]])
    if kind in ("known-operand", "silent-store", "dead-block"):
        return finding["block"] in graph.successors
    place = graph.places[finding["value"]]
    if kind == "constant":
        return len(equals) == 1 and not equals[0].startswith("%")
    if kind == "dominated":
        return len(equals) == 1 and equals != [finding["value"]] and (not computed or graph.is_cut_off(place, computed))
    leads_here = (graph.reached([graph.places[value][0]], set()) for value in computed)
    return all(place[0] in blocks for blocks in leads_here)


def false_statements(module: str, report: str) -> Iterator[str]:
    functions = graphs(module)
    for function in json.loads(report)["functions"]:
        graph, findings = functions[function["name"]], function["findings"]
        # With an edge known to be dead, "every path" means every other path.
        is_whole = all(it["kind"] not in ("decided-branch", "dead-edge") for it in findings)
        for finding in findings:
            equals = [it["value"] for it in finding["equals"]]
            covers = is_whole and finding["kind"] == "every-path" and not finding["has_more"]
            covers = covers and all(value in graph.places for value in equals)
            if not is_true(graph, finding) or covers and not graph.is_cut_off(graph.places[finding["value"]], equals):
                yield f"in {function['name']}: {json.dumps(finding)}"
