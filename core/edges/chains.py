"""Link crest points into chains without spurs. Lengths are in cells."""

from __future__ import annotations

import numpy as np

from .. import parallel
from ..grid import Array
from ..lazy import csgraph, sparse, spatial
from ..monitor import each, stages

_LINK = 2.0
_JOIN = 3.0


def _forest(points: Array) -> Array:
    """The minimum spanning forest of the points: along a crest it is a path, with twigs where points double."""
    pairs = spatial.cKDTree(points).query_pairs(_LINK, output_type="ndarray")
    lengths = np.linalg.norm(points[pairs[:, 0]] - points[pairs[:, 1]], axis=1) + 1e-6
    graph = sparse.csr_matrix((lengths, (pairs[:, 0], pairs[:, 1])), shape=(len(points),) * 2)
    return csgraph.minimum_spanning_tree(graph)


def _from_far_ends(forest: Array) -> tuple[Array, Array]:
    """Each point's distance from, and next point towards, one end of its tree's longest path."""
    _, tree = csgraph.connected_components(forest, directed=False)
    roots = np.unique(tree, return_index=True)[1]
    distance = csgraph.dijkstra(forest, directed=False, indices=roots, min_only=True)
    farthest_first = np.argsort(-distance, kind="stable")
    roots = farthest_first[np.unique(tree[farthest_first], return_index=True)[1]]
    return csgraph.dijkstra(forest, directed=False, indices=roots, min_only=True, return_predecessors=True)[:2]


@stages(1)
def chains(points: Array, shortest: float) -> list[Array]:
    """Indices of the points, chain by chain. A branch ends on the chain it grows from."""
    if len(points) < 2:
        return []
    distance, parent = _from_far_ends(_forest(points))
    is_tip = np.ones(len(points), bool)
    is_tip[parent[parent >= 0]] = False
    tips = np.flatnonzero(is_tip)
    tips = tips[np.argsort(-distance[tips], kind="stable")]
    parents, taken, found = parent.tolist(), [False] * len(points), []
    # The farthest tip goes first, so the main line is whole and only what is left over counts as a branch.
    for batch in each(parallel.spans(tips.size, 5000)):
        for tip in tips[batch].tolist():
            chain = [tip]
            while not taken[chain[-1]] and parents[chain[-1]] >= 0:
                chain.append(parents[chain[-1]])
            if distance[tip] - distance[chain[-1]] >= shortest:
                found.append(np.array(chain))
                for point in chain:
                    taken[point] = True
    return found


def joined(lines: list[Array]) -> list[Array]:
    """The lines, with each end that stops just short of a line carried on to it. This also closes rings."""
    if not lines:
        return []
    vertices = np.concatenate(lines)
    tree, starts = spatial.cKDTree(vertices), np.cumsum([0, *map(len, lines)])
    reached: set[int] = set()
    result = []
    for line, start in zip(lines, starts):
        extra: list[list[Array]] = [[], []]
        for side, end in enumerate((start, start + len(line) - 1)):
            near = [
                vertex
                for vertex in tree.query_ball_point(vertices[end], _JOIN)
                if not (start <= vertex < start + len(line) and abs(vertex - end) <= 2 * _JOIN)
            ]
            if near and end not in reached:
                nearest = min(near, key=lambda vertex: np.hypot(*(vertices[vertex] - vertices[end])))
                reached.add(nearest)
                extra[side] = [vertices[nearest]]
        result.append(np.vstack([*extra[0], line, *extra[1]]))
    return result
