// Package version tells which Atoll this is.
package version

import "runtime/debug"

// String returns the version that Go stamped on the binary: a tag or a commit,
// or "(devel)" under `go run`.
func String() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
