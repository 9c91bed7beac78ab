#!/usr/bin/env bash
# Times whole commands with two or more builds, in turn, and prints the medians of five runs of each.
# RUNS sets their number, and SMALL and LARGE the covariances of the two sizes.
# Usage: tools/side-by-side.sh 'java -jar old/fieldplan.jar' 'java -jar target/fieldplan.jar'
set -euo pipefail
builds=("$@")
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

# Synthetic places in a square, with a smooth value at each. Every awk gives the same ones.
scatter() {
  awk -v n="$1" -v side="$2" 'function next_() { s = s * 16807 % 2147483647; return s / 2147483647 }
    BEGIN { s = 12345; print "x,y,pH"; for (i = 0; i < n; i++) { x = side * next_(); y = side * next_()
      printf "%.2f,%.2f,%.2f\n", x, y, 6.5 + 0.5 * sin(x / 70) * cos(y / 90) + 0.3 * next_() } }' > "$work/$1.csv"
}
scatter 1500 500
scatter 10000 1342

export LC_NUMERIC=C
TIMEFORMAT='%2R %2U %2S'
median() {
  awk "{ print $1 }" "$work/times$2" | sort -n | sed -n "$(((${RUNS:-5} + 1) / 2))p"
}

race() {
  echo "$1"
  shift
  rm -f "$work"/times*
  for _ in $(seq "${RUNS:-5}"); do
    for i in "${!builds[@]}"; do
      { time ${builds[$i]} "${@//BUILD/$i}" --json --out "$work/plan.csv" > "$work/figures$i" 2> /dev/null; } 2>> "$work/times$i"
    done
  done
  for i in "${!builds[@]}"; do
    echo "  $(median '$1' "$i") s by the clock, $(median '$2 + $3' "$i") s of processor time," \
      "$(grep -m1 '"meanVariance"' "$work/figures$i")" "$(grep -m1 '"approximationRatio"' "$work/figures$i")" "${builds[$i]}"
  done
}

model=(--sill 1 --noise 0.1 --covariance)
families='gaussian matern52 matern32 exponential spherical'
for covariance in ${SMALL-$families}; do
  race "1,500 points, 50 samples, $covariance" plan --points "$work/1500.csv" --budget 50 "${model[@]}" "$covariance" --length-scale 100
done
for i in "${!builds[@]}"; do
  ${builds[$i]} plan "$(dirname "$0")/../src/test/resources/release-1/farm.fieldplan" --save "$work/held$i.fieldplan" > /dev/null 2>&1
done
race 'The plan that a project holds' plan "$work/heldBUILD.fieldplan"
for covariance in ${LARGE-$families}; do
  race "10,000 points, 500 samples, $covariance" plan --points "$work/10000.csv" --budget 500 "${model[@]}" "$covariance" --length-scale 60
done
