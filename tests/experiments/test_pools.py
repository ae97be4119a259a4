import threading

import distributed
import pytest

from czmp_sumo.experiments.batch.workers import pools
from sumo_nets.errors import InputError


def test_worker_with_another_version_is_refused(monkeypatch):
    """The worker is a thread of this process, and tells itself from the client by that."""
    monkeypatch.setattr(
        pools,
        "digest_code",
        lambda: "new" if threading.current_thread() is threading.main_thread() else "old",
    )
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "protocol": "tcp://"}
    with (
        distributed.LocalCluster(n_workers=1, processes=False, **local) as cluster,
        pools.cluster_pool(cluster.scheduler_address, print) as pool,
        pytest.raises(InputError, match=r"worker tcp://127.*another version.*old; here new"),
    ):
        pool.places()
