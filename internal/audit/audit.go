// Package audit names everything that is wrong with a timetable from a file.
package audit

import (
	"fmt"

	"github.com/atoll-solver/atoll/internal/format"
	"github.com/atoll-solver/atoll/internal/problem"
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
func Timetable(instance *format.Instance, slots int, entries []format.Entry) (problem.Assignment, []Fault) {
	var faults []Fault
	report := func(kind Kind, message string, exams ...string) {
		faults = append(faults, Fault{kind, exams, message})
	}

	index := make(map[int]int, len(instance.Exams))
	for i, exam := range instance.Exams {
		index[exam.ID] = i
	}
	assignment := problem.EmptyAssignment(len(instance.Exams))
	lines := make([]int, len(instance.Exams))
	for _, entry := range entries {
		exam, known := index[entry.Exam.ID]
		if !known {
			report(Unknown, fmt.Sprintf("line %d: exam %s is not in the instance", entry.Line, entry.Exam.Name), entry.Exam.Name)
			continue
		}
		name := instance.Exams[exam].Name
		if lines[exam] != 0 {
			report(Repeated, fmt.Sprintf("line %d: exam %s already has a slot, on line %d", entry.Line, name, lines[exam]), name)
			continue
		}
		lines[exam] = entry.Line
		if entry.Slot < 0 || entry.Slot >= slots {
			report(OutOfRange, fmt.Sprintf("line %d: exam %s has slot %d, out of range: a .sol file numbers these %d slots from 0 to %d",
				entry.Line, name, entry.Slot, slots, slots-1), name)
			continue
		}
		assignment[exam] = int16(entry.Slot)
	}

	for exam, line := range lines {
		if name := instance.Exams[exam].Name; line == 0 {
			report(Missing, fmt.Sprintf("exam %s is missing", name), name)
		}
	}
	for _, c := range instance.Graph.Clashes(assignment) {
		a, b, slot := instance.Exams[c.A].Name, instance.Exams[c.B].Name, assignment[c.A]
		report(Clash, fmt.Sprintf("exams %s and %s clash in slot %d (%d in the file); students who sit both: %d",
			a, b, slot+1, slot, c.Students), a, b)
	}
	return assignment, faults
}
