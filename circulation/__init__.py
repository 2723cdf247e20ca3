"""The library itself: rules, store, notices, import and export."""
