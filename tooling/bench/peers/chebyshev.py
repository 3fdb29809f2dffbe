"""Collocation on the Chebyshev extrema of [-1, 1], in increasing order."""
import numpy as np


def grid(n):
    """The nodes and their barycentric weights."""
    weights = (-1.0) ** np.arange(n)
    weights[[0, -1]] /= 2
    return np.sin(np.pi * (2 * np.arange(n) - n + 1) / (2 * n - 2)), weights


def second_derivative(n):
    x, weights = grid(n)
    distances = x[:, None] - x + np.eye(n)
    first = weights / weights[:, None] / distances
    first -= np.diag(first.sum(axis=1))
    second = 2 * first * (np.diag(first)[:, None] - 1 / distances)
    np.fill_diagonal(second, 0)
    return x, second - np.diag(second.sum(axis=1))


def cardinal(n, at):
    """The row that takes nodal values to the value at a point between the nodes."""
    x, weights = grid(n)
    terms = weights / (at - x)
    return terms / terms.sum()
