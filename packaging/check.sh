#!/usr/bin/env bash
# Every check. The slow linters run beside the tests, since alone they would leave a core idle.
set -euo pipefail
cd "$(dirname "$0")/.."
bin=.venv/bin

"$bin/ruff" check .
"$bin/ruff" format --check .

said=$(mktemp -d)
trap 'jobs -pr | xargs -r kill; rm -rf "$said"' EXIT
declare -A running
for linter in lint-imports mypy; do
    "$bin/$linter" >"$said/$linter" 2>&1 &
    running[$linter]=$!
done

failed=()
"$bin/pytest" -n 3 --dist worksteal || failed+=(pytest)
for linter in "${!running[@]}"; do
    if wait "${running[$linter]}"; then
        echo "$linter: $(tail -1 "$said/$linter")"
    else
        failed+=("$linter")
        cat "$said/$linter"
    fi
done
((${#failed[@]} == 0)) || { echo "Failed: ${failed[*]}" >&2 && exit 1; }
