package format

import (
	"slices"
	"strings"
	"testing"

	"github.com/atoll-solver/atoll/internal/problem"
)

func TestTimetablesReadBack(t *testing.T) {
	written := string(EncodeTimetable([]Exam{{1, "0001"}, {12, "12"}}, problem.Assignment{3, 0}))
	if written != "0001 3\n12 0\n" {
		t.Errorf("wrote %q", written)
	}
	for content, want := range map[string][]Entry{
		written:                 {{Exam{1, "0001"}, 3, 1}, {Exam{12, "12"}, 0, 2}},
		"1 3;12 -4;\n16(0.5)\n": {{Exam{1, "1"}, 3, 1}, {Exam{12, "12"}, -4, 1}},
	} {
		if got, err := parseTimetable(text{"a.sol", content}); err != nil || !slices.Equal(got, want) {
			t.Errorf("%q reads as %v, %v; want %v", content, got, err, want)
		}
	}
}

func TestBadTimetablesNameLineAndCause(t *testing.T) {
	for content, want := range map[string]string{
		"1 0\n2":            `a.sol:2: expected an exam and its slot, found "2"`,
		"1 0 0\n":           `a.sol:1: expected an exam and its slot`,
		"1 0\n\nx 1\n":      `a.sol:3: "x" is not an exam number`,
		"1 1.5\n":           `a.sol:1: "1.5" is not a slot number`,
		"1 0\n16(0.5)\n2 1": `a.sol:2: expected an exam and its slot`,
	} {
		if _, err := parseTimetable(text{"a.sol", content}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", content, err, want)
		}
	}
}
