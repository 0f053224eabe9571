# What the scripts here share. They source it, and then run in the project's root.
set -euo pipefail
cd "$(dirname "$0")/.."

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
  echo "$0: $*" >&2
  exit 1
}

# Runs Maven with a local repository that has links to all of the user's, except to this project's
# artifacts. So nothing is downloaded twice, and an install leaves no trace and finds no stale jar.
maven() {
  local own=$scratch/repository entry
  if [ ! -d "$own" ]; then
    mkdir -p "$own/dev/xmlpath"
    for entry in "$HOME"/.m2/repository/{,dev/}*; do
      local link=$own/${entry#"$HOME"/.m2/repository/}
      if [ -e "$entry" ] && [ ! -e "$link" ]; then ln -s "$entry" "$link"; fi
    done
  fi
  mvn -B -ntp -Dstyle.color=never "-Dmaven.repo.local=$own" "$@"
}

# Prints the home of the newest JDK if that is 21 or later, and otherwise nothing.
recent_jdk() {
  local home major
  for home in "${JAVA_HOME:-}" /usr/lib/jvm/* /Library/Java/JavaVirtualMachines/*/Contents/Home; do
    [ -x "$home/bin/javac" ] && [ -f "$home/release" ] || continue
    major=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$home/release")
    if [ "${major:-0}" -ge 21 ]; then echo "$major $home"; fi
  done | sort -n | tail -n 1 | cut -d ' ' -f 2-
}
