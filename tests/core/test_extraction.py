from functools import reduce
from operator import and_, or_
from random import Random

from oxidd.bdd import BDDManager

from locotool.core.structure import extraction


def arrays_of(paths):
    manager = BDDManager(100_000, 1000, 1)
    manager.add_vars(16)
    root = reduce(or_, (reduce(and_, map(manager.var, path)) for path in paths))
    diagram, roots = extraction.as_arrays(manager, [root, manager.var(3)], 16)
    return diagram.level.tolist(), diagram.if_works.tolist(), diagram.if_fails.tolist(), roots.tolist()


def test_large_diagram_is_the_same_in_whatever_order_its_nodes_were_made(monkeypatch):
    monkeypatch.setattr(extraction, "_LARGE", 0)
    monkeypatch.setenv("OXIDD_STACK_SIZE", str(2**21))
    random = Random(1)
    paths = [random.sample(range(16), 4) for _ in range(30)]
    assert arrays_of(paths) == arrays_of(paths[::-1])
