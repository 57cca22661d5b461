// Package audit names everything that is wrong with a timetable from a file.
package audit

import (
	"fmt"

	"github.com/atoll-solver/atoll/internal/format"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/sheet"
)

// Kind is a kind of fault.
type Kind string

// The kinds of faults. They appear in JSON output.
const (
	Clash      Kind = "clash"
	Missing    Kind = "missing"
	OutOfRange Kind = "out_of_range"
	Unknown    Kind = "unknown_exam"
	Repeated   Kind = "repeated_exam"
)

// Fault is one reason why a timetable is not valid.
type Fault struct {
	Kind    Kind     `json:"kind"`
	Exams   []string `json:"exams"`
	Message string   `json:"message"`
}

// Timetable matches a file's entries with an instance's exams. It returns the
// slots that it could use, in which clashes remain, and all the faults.
func Timetable(instance *format.Instance, slots int, file format.Timetable) (problem.Assignment, []Fault) {
	var faults []Fault
	report := func(kind Kind, message string, exams ...string) {
		faults = append(faults, Fault{kind, exams, message})
	}

	index := make(map[string]int, len(instance.Exams))
	for i, exam := range instance.Exams {
		index[sheet.Key(exam)] = i
	}
	assignment := problem.EmptyAssignment(len(instance.Exams))
	lines := make([]int, len(instance.Exams))
	for _, entry := range file.Entries {
		exam, known := index[sheet.Key(entry.Exam)]
		if !known {
			report(Unknown, fmt.Sprintf("line %d: exam %s is not in the instance", entry.Line, entry.Exam), entry.Exam)
			continue
		}
		name := instance.Exams[exam]
		if lines[exam] != 0 {
			report(Repeated, fmt.Sprintf("line %d: exam %s already has a slot, on line %d", entry.Line, name, lines[exam]), name)
			continue
		}
		lines[exam] = entry.Line
		if entry.Slot < file.FirstSlot || entry.Slot-file.FirstSlot >= slots {
			report(OutOfRange, fmt.Sprintf("line %d: exam %s has slot %d, out of range: this file numbers the %d slots from %d to %d",
				entry.Line, name, entry.Slot, slots, file.FirstSlot, file.FirstSlot+slots-1), name)
			continue
		}
		assignment[exam] = int16(entry.Slot - file.FirstSlot)
	}

	for exam, line := range lines {
		if name := instance.Exams[exam]; line == 0 {
			report(Missing, fmt.Sprintf("exam %s is missing", name), name)
		}
	}
	for _, c := range instance.Graph.Clashes(assignment) {
		a, b, slot := instance.Exams[c.A], instance.Exams[c.B], assignment[c.A]
		where := fmt.Sprint(slot + 1)
		if file.FirstSlot == 0 {
			where += fmt.Sprintf(" (%d in the file)", slot)
		}
		report(Clash, fmt.Sprintf("exams %s and %s clash in slot %s; students who sit both: %d", a, b, where, c.Students), a, b)
	}
	return assignment, faults
}
