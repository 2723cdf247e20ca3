"""The library itself: rules, store, notices, import and export.

Rule ids in comments, such as C4 or H2, are explained in docs/policies.md.
"""
