import pytest


@pytest.fixture
def bench(bench_type, tmp_path):
    """Plugged in, and not yet started."""
    bench = bench_type(tmp_path)
    bench.plug()
    yield bench
    bench.close()
