from graphlib import TopologicalSorter

import grimp


def test_no_module_imports_itself_by_way_of_others():
    """Deferred and type-only imports count. A cycle raises CycleError, which names its modules."""
    graph = grimp.build_graph("kiosk", "devices", "backend_client", "circulation", cache_dir=None)
    imports = {each: graph.find_modules_directly_imported_by(each) for each in graph.modules}
    order = list(TopologicalSorter(imports).static_order())
    assert order.index("circulation.store.upgrading") < order.index("circulation.store.database")
