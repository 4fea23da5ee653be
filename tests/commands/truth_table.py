"""Random tangled structures, and their answers by listing every state."""

import itertools

import numpy as np


def random_node(random, names, depth=3):
    if depth == 0 or (depth < 3 and random.random() < 0.3):
        return random.choice(names)

    def members(count):
        return [random_node(random, names, depth - 1) for _ in range(count)]

    kind = random.choice(["series", "parallel", "series", "parallel", "at_least", "paths", "cuts", "network"])
    if kind == "at_least":
        return {"at_least": random.randint(1, 4), "of": members(4)}
    if kind in ("paths", "cuts"):
        return {kind: [random.sample(names, 2) for _ in range(random.randint(1, 3))]}
    if kind == "network":
        ends = ["sx", "xy", "yt", *(random.sample("sxyzt", 2) for _ in range(random.randint(1, 5)))]
        return {"network": {"from": "s", "to": "t", "links": [[*pair, random.choice(names)] for pair in ends]}}
    return {kind: members(random.randint(2, 3))}


def works(node, state):
    """`state` gives each name an array of truth values."""
    if isinstance(node, str):
        return state[node]
    if "network" in node:
        reached = dict.fromkeys("xyzt", False) | {"s": True}
        for _, (one, other, link) in itertools.product(range(5), node["network"]["links"]):
            joined = (reached[one] | reached[other]) & state[link]
            reached[one], reached[other] = reached[one] | joined, reached[other] | joined
        return reached["t"]
    if "paths" in node:
        return works({"parallel": [{"series": path} for path in node["paths"]]}, state)
    if "cuts" in node:
        return works({"series": [{"parallel": cut} for cut in node["cuts"]]}, state)
    members = node.get("series") or node.get("parallel") or node["of"]
    need = node.get("at_least", len(members) if "series" in node else 1)
    return np.sum([works(member, state) for member in members], axis=0) >= need


class TruthTable:
    def __init__(self, names, structure, blocks=None):
        self.names, self.states = names, np.array(list(itertools.product([False, True], repeat=len(names))))
        state = dict(zip(names, self.states.T, strict=True))
        for name, node in (blocks or {}).items():
            state[name] = works(node, state)
        self.up = works(structure, state)

    def reliability(self, chances, **changed):
        p = np.array([(chances | changed)[name] for name in self.names])
        return float(np.where(self.states, p, 1 - p).prod(axis=1) @ self.up)

    def minimal_cuts(self):
        cuts = [frozenset(itertools.compress(self.names, ~state)) for state in self.states[~self.up]]
        return [cut for cut in cuts if not any(other < cut for other in cuts)]
