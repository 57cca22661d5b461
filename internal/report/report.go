// Package report writes a valid timetable for people and for their programs. What
// people read counts slots from 1, and names exams as their own file does.
package report

import (
	"encoding/json"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/atoll-solver/atoll/internal/evolve"
	"github.com/atoll-solver/atoll/internal/format"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/table"
)

// Extensions lists the formats.
var Extensions = []string{".sol", ".csv", ".json", ".xlsx", ".html"}

// Timetable is a timetable that the plain cost function has priced.
type Timetable struct {
	*format.Instance
	SlotCount int
	Solution  problem.Solution
	Trace     []evolve.Step // if it came from a search
	Anonymous bool          // leave out who the students are
}

// Encode returns the file of one of the Extensions.
func (t Timetable) Encode(extension string) ([]byte, error) {
	switch strings.ToLower(extension) {
	case ".csv":
		return t.csv(), nil
	case ".json":
		encoded, err := json.MarshalIndent(t.document(), "", "  ")
		return append(encoded, '\n'), err
	case ".xlsx":
		return t.workbook()
	case ".html":
		return t.html()
	}
	return format.EncodeTimetable(t.Exams, t.Solution.Slots), nil
}

func (t Timetable) title() string { return filepath.Base(t.Files[0]) }

// slotOf counts from 1.
func (t Timetable) slotOf(exam int) int { return int(t.Solution.Slots[exam]) + 1 }

// bySlot returns the exams of each slot.
func (t Timetable) bySlot() [][]int {
	slots := make([][]int, t.SlotCount)
	for exam, slot := range t.Solution.Slots {
		slots[slot] = append(slots[slot], exam)
	}
	return slots
}

// csv starts with a byte-order mark, without which Excel garbles accents.
func (t Timetable) csv() []byte {
	rows := table.New(table.Text("exam", ""), table.Number("slot", ""), table.Number("students", ""))
	for _, exams := range t.bySlot() {
		for _, exam := range exams {
			rows.Add(t.Exams[exam], strconv.Itoa(t.slotOf(exam)), strconv.Itoa(t.Graph.Size(exam)))
		}
	}
	return append([]byte("\ufeff"), rows.CSV()...)
}

func (t Timetable) document() format.Document {
	d := format.Document{
		FormatVersion: format.DocumentVersion, Slots: t.SlotCount, Students: t.Graph.Students(),
		RawCost: t.Solution.Cost, Cost: t.Graph.PerStudent(t.Solution.Cost),
	}
	for exam, name := range t.Exams {
		d.Timetable = append(d.Timetable, format.Placement{Exam: name, Slot: t.slotOf(exam), Students: t.Graph.Size(exam)})
	}
	return d
}
