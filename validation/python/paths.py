"""Times scikit-survival's elastic net. The arguments are those of r/peer.R."""

import sys
import time

import numpy
from sksurv.linear_model import CoxnetSurvivalAnalysis
from sksurv.util import Surv


def main(data: str, rows: str, alpha: str, lambdas: str, answer: str) -> None:
    columns = numpy.fromfile(data, "<f8").reshape(-1, int(rows))
    outcome = Surv.from_arrays(columns[1] == 1, columns[0])
    grid = numpy.fromfile(lambdas, "<f8")
    calls: list[float] = []
    while sum(calls[1:]) < 4:
        start = time.perf_counter()
        # Its own option scales columns to length 1, and so means another lambda.
        scale = columns[3:].std(axis=1)
        x = ((columns[3:] - columns[3:].mean(axis=1)[:, None]) / scale[:, None]).T
        fit = CoxnetSurvivalAnalysis(alphas=grid, l1_ratio=float(alpha)).fit(x, outcome)
        calls.append(time.perf_counter() - start)
    path = (fit.coef_ / scale[:, None]).T.ravel()
    numpy.concatenate([[calls[0], min(calls)], path]).astype("<f8").tofile(answer)


if __name__ == "__main__":
    main(*sys.argv[2:])
