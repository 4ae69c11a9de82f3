import gc
import os

import pytest
from hypothesis import HealthCheck, settings

# Set before NumPy loads. Its idle threads spin on a core that another worker needs.
os.environ.setdefault("OMP_NUM_THREADS", "1")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(50_000)  # at Python's own, a quarter of the time goes on looking for cycles

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=200, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

pytest.register_assert_rewrite("tests.explorer.ui.harness")


def pytest_collection_finish():
    gc.freeze()  # all that was imported stays
