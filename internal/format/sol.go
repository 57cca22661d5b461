package format

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/atoll-solver/atoll/internal/problem"
)

// Entry is one exam's line in a timetable, as written and not yet judged.
type Entry struct {
	Exam Exam
	Slot int // from 0
	Line int
}

// claimedCost is the line "raw(cost)" with which some solvers end a timetable.
var claimedCost = regexp.MustCompile(`^\d+\s*\([\d.]+\)$`)

// ReadTimetable reads "exam slot" pairs, ended by line breaks or semicolons.
// A cost that the file claims is ignored.
func ReadTimetable(path string) ([]Entry, error) {
	t, err := readText(path)
	if err != nil {
		return nil, err
	}
	return parseTimetable(t)
}

func parseTimetable(t text) ([]Entry, error) {
	var entries []Entry
	last := t.lastLine()
	for line, content := range t.lines() {
		if line == last && len(entries) > 0 && claimedCost.MatchString(content) {
			break
		}
		for pair := range strings.SplitSeq(content, ";") {
			if strings.TrimSpace(pair) == "" {
				continue
			}
			entry, err := parseEntry(t, line, pair)
			if err != nil {
				return nil, err
			}
			if len(entries) == problem.MaxExams {
				return nil, t.errorf(line, "more than %d exams, which is Atoll's limit", problem.MaxExams)
			}
			entries = append(entries, entry)
		}
	}
	return entries, nil
}

func parseEntry(t text, line int, pair string) (Entry, error) {
	fields, ok := split(pair, 2)
	if !ok {
		return Entry{}, t.errorf(line, "expected an exam and its slot, found %s", Quote(strings.TrimSpace(pair)))
	}
	id, err := t.number(line, fields[0], "an exam number")
	if err != nil {
		return Entry{}, err
	}
	slot, err := strconv.Atoi(fields[1])
	if err != nil {
		return Entry{}, t.errorf(line, "%s is not a slot number", Quote(fields[1]))
	}
	return Entry{Exam{id, fields[0]}, slot, line}, nil
}

// EncodeTimetable returns a .sol file: an "exam slot" line for each exam, slots from 0.
func EncodeTimetable(exams []Exam, slots problem.Assignment) []byte {
	var file []byte
	for i, exam := range exams {
		file = fmt.Appendf(file, "%s %d\n", exam.Name, slots[i])
	}
	return file
}
