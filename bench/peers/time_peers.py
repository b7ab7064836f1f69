"""Times scikit-learn and NumPy for `ridgebench run --peers`.

Reads one JSON request a line, and answers each with the times, the peer's answer and the library versions.
Estimators run with their default settings, as their users would run them.
"""

import json
import sys
import time
from typing import Any, Callable

import numpy as np
import sklearn
from sklearn.linear_model import Ridge, RidgeCV
from sklearn.model_selection import PredefinedSplit
from threadpoolctl import threadpool_info

REPLY_MARK = "ridgebench-reply:"

# A call this long has no warm-up worth leaving out, so the first one is the sample.
LONG_CALL_NS = 2e9

Request = dict[str, Any]
Task = tuple[Callable[[], object], Callable[[], list[float]]]


def normal_task(request: Request) -> Task:
    generator = np.random.default_rng(0)
    out = np.zeros(request["n"])
    return lambda: generator.standard_normal(out=out), lambda: [float(out.mean()), float((out**2).mean())]


def fit_task(request: Request) -> Task:
    n, p, alphas = request["n"], request["p"], request["alphas"]
    values = np.fromfile(request["file"], dtype=np.float64)
    x, y = values[: n * p].reshape(n, p), values[n * p:]
    if request["task"] == "solve":
        model = Ridge(alpha=alphas[0])
    elif request["folds"]:
        model = RidgeCV(alphas=alphas, cv=PredefinedSplit(request["folds"]), scoring="neg_mean_squared_error")
    else:
        model = RidgeCV(alphas=alphas)
    return lambda: model.fit(x, y), lambda: [*model.coef_.tolist(), float(model.intercept_)]


def time_calls(call: Callable[[], object], count: int) -> float:
    start = time.perf_counter_ns()
    for _ in range(count):
        call()
    return (time.perf_counter_ns() - start) / count


def sample(call: Callable[[], object], timing: Request) -> list[float]:
    first = time_calls(call, 1)
    if first > LONG_CALL_NS:
        return [first]
    iteration_ns = timing["iterationMs"] * 1e6
    affordable = int(3 * timing["iterations"] * iteration_ns / first)
    iterations = min(timing["iterations"], max(timing["minIterations"], affordable))
    return [time_calls(call, max(1, round(iteration_ns / first))) for _ in range(iterations)]


def libraries() -> list[Request]:
    blas = next((pool for pool in threadpool_info() if pool["user_api"] == "blas"), None)
    kernel = f"{blas['internal_api']} {blas['version']} {blas.get('architecture', '')}".strip() if blas else None
    return [
        {"name": "scikit-learn", "version": sklearn.__version__},
        {"name": "NumPy", "version": np.__version__, "kernel": kernel},
    ]


def answer(request: Request) -> Request:
    if request["task"] == "describe":
        return {"samplesNs": [], "values": [], "libraries": libraries()}
    call, result = (normal_task if request["task"] == "normal" else fit_task)(request)
    samples = sample(call, request["timing"])
    # OpenBLAS's threads spin for a while after a call, and would slow the next case.
    time.sleep(0.14)
    return {"samplesNs": samples, "values": result(), "libraries": libraries()}


def main() -> None:
    sys.tracebacklimit = 0
    for line in sys.stdin:
        print(REPLY_MARK + json.dumps(answer(json.loads(line)), allow_nan=False), flush=True)


if __name__ == "__main__":
    main()
