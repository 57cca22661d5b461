package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/atoll-solver/atoll/internal/format"
)

const timetableExtension = ".sol"

// destination is where a timetable will be written.
type destination struct {
	paths []string // or none, for a new file in the current folder
	stem  string   // of such a file
}

// newDestination finds, before the search, any output that cannot be written.
// The first of the inputs names the default file.
func newDestination(paths, inputs []string) (destination, error) {
	base := filepath.Base(inputs[0])
	d := destination{paths, strings.TrimSuffix(base, filepath.Ext(base))}
	if d.stem == "" {
		d.stem = "timetable"
	}
	if len(paths) == 0 {
		if err := format.CheckWritable(d.stem + "-new" + timetableExtension); err != nil {
			return d, fmt.Errorf("no new file can be made in this folder, so pass --out: %w", err)
		}
	}
	for _, path := range paths {
		if !strings.EqualFold(filepath.Ext(path), timetableExtension) {
			return d, fmt.Errorf("--out %s: the name must end in %s", path, timetableExtension)
		}
		for _, input := range inputs {
			if sameFile(path, input) {
				return d, fmt.Errorf("--out %s: that would replace the input %s", path, input)
			}
		}
		if err := format.CheckWritable(path); err != nil {
			return d, err
		}
	}
	return d, nil
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// write returns the files written. If one cannot be after all, the error says
// where the timetable went instead.
func (d destination) write(content []byte) (written []string, failure error) {
	if len(d.paths) == 0 {
		var path string
		if path, failure = format.WriteNewFile(d.stem, timetableExtension, content); failure == nil {
			written = append(written, path)
		}
	}
	for _, path := range d.paths {
		if err := format.WriteFile(path, content); err != nil {
			failure = err
		} else {
			written = append(written, path)
		}
	}
	if failure == nil {
		return written, nil
	}
	if len(written) == 0 {
		rescued, err := format.WriteNewFile(filepath.Join(os.TempDir(), d.stem), timetableExtension, content)
		if err != nil {
			return nil, failure
		}
		written = append(written, rescued)
	}
	return written, fmt.Errorf("%w; the timetable is in %s", failure, written[0])
}
