"""A small linear solver. NumPy would cost more start-up time than the whole calculation."""

from collections.abc import Sequence


def solve_symmetric(
    matrix: Sequence[Sequence[float]], right: Sequence[float]
) -> list[float] | None:
    """Solve a positive definite system by elimination; None if it is singular.

    >>> solve_symmetric([[2, 1], [1, 3]], [4, 7])
    [1.0, 2.0]
    """
    size = len(right)
    rows = [[*row, value] for row, value in zip(matrix, right, strict=True)]
    for i, pivot in enumerate(rows):
        if not pivot[i] > 1e-13 * matrix[i][i]:
            return None
        for row in rows[i + 1 :]:
            ratio = row[i] / pivot[i]
            for j in range(i + 1, size + 1):
                row[j] -= ratio * pivot[j]
    solution = [0.0] * size
    for i in reversed(range(size)):
        known = sum(rows[i][j] * solution[j] for j in range(i + 1, size))
        solution[i] = (rows[i][size] - known) / rows[i][i]
    return solution
