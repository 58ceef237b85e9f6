#!/bin/sh
# Lints and type-checks the script in the HTML report. Needs Node.js 20.19 or later.
set -eu
cd "$(dirname "$0")/.."
script=src/bin/vmo/pictures/report.js

npx --yes oxlint@1.98.0 --deny-warnings --deny correctness --deny suspicious --deny perf "$script"
npx --yes --package typescript@7.1.2 tsc --noEmit --allowJs --checkJs --strict --noUnusedLocals \
    --target es2022 --lib es2022,dom --moduleDetection force "$script"
