package format

import (
	"crypto/sha256"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/sheet"
)

// CheckCodeLabel stands in a workbook beside the CheckCode of its timetable as written.
const CheckCodeLabel = "Check code"

var (
	examHeading = regexp.MustCompile(`(?i)^(exam|course|module)([ _]?(id|code))?$`)
	slotHeading = regexp.MustCompile(`(?i)^((time)?[ _]?slot|period)$`)
)

// timetableColumns is where a sheet has its exams and slots.
type timetableColumns struct {
	exam, slot int
	start      int
	header     bool
}

// findColumns looks for a header, or else for rows of just an exam and a number.
func findColumns(s *sheet.Sheet) (c timetableColumns, found bool) {
	for i := range min(s.Len(), 30) {
		c = timetableColumns{-1, -1, i + 1, true}
		for column, cell := range s.Row(i).Cells() {
			if c.exam < 0 && examHeading.MatchString(cell) {
				c.exam = column
			} else if c.slot < 0 && slotHeading.MatchString(cell) {
				c.slot = column
			}
		}
		if c.exam >= 0 && c.slot >= 0 {
			return c, true
		}
	}
	for i := range s.Len() {
		if row := s.Row(i); row.Width() < 2 || row.Width() > 3 || !sheet.IsDigits(sheet.Key(row.Cell(1))) {
			return c, false
		}
	}
	return timetableColumns{exam: 0, slot: 1}, s.Len() > 0
}

// read leaves out a row without a slot, so that its exam is reported as missing.
func (c timetableColumns) read(s *sheet.Sheet) (table Timetable, err error) {
	for i := c.start; i < s.Len(); i++ {
		row := s.Row(i)
		exam, cell := strings.ReplaceAll(row.Cell(c.exam), "\n", " "), row.Cell(c.slot)
		if exam == "" || cell == "" || slotHeading.MatchString(cell) {
			continue
		}
		slot, err := strconv.Atoi(strings.TrimSuffix(strings.TrimSuffix(strings.TrimSuffix(strings.TrimSuffix(cell, ".00"), ",00"), ".0"), ",0"))
		if err != nil {
			return table, sheet.Faultf(row.Line, "%s is not a slot number", sheet.Quote(cell))
		}
		if table.Entries = append(table.Entries, Entry{exam, slot, row.Line}); len(table.Entries) > problem.MaxExams {
			return table, sheet.Faultf(row.Line, "more than %d exams, which is Atoll's limit", problem.MaxExams)
		}
	}
	if table.FirstSlot = 1; !c.header {
		table.FirstSlot = firstSlotOf(table.Entries)
	}
	return table, nil
}

// CheckCode digests a timetable, in whatever order its entries come.
func CheckCode(entries []Entry) string {
	lines := make([]string, len(entries))
	for i, e := range entries {
		lines[i] = fmt.Sprintln(sheet.Key(e.Exam), e.Slot)
	}
	slices.Sort(lines)
	digest := sha256.Sum256([]byte(strings.Join(lines, "")))
	return fmt.Sprintf("v1-%x", digest[:6])
}

// readTimetableWorkbook allows for a timetable that is on several sheets, of which
// the user has edited one.
func readTimetableWorkbook(path string, data []byte, name string) (Timetable, error) {
	sheets, err := sheet.OpenWorkbook(data, name)
	if err != nil {
		return Timetable{}, located(path, err)
	}
	versions, written := map[string]Timetable{}, ""
	var names []string
	for _, s := range sheets {
		for i := range min(s.Len(), 30) {
			if s.Row(i).Cell(0) == CheckCodeLabel {
				written = s.Row(i).Cell(1)
			}
		}
		if columns, found := findColumns(s); found {
			table, err := columns.read(s)
			if err != nil {
				return table, located(path+", sheet "+sheet.Quote(s.Name), err)
			}
			versions[CheckCode(table.Entries)], names = table, append(names, sheet.Quote(s.Name))
		}
	}
	if len(versions) > 1 {
		delete(versions, written)
	}
	if len(versions) > 1 {
		return Timetable{}, &Error{Path: path, Cause: "its sheets hold different timetables; pass --timetable-sheet: " + strings.Join(names, " or ")}
	}
	for _, table := range versions {
		return table, nil
	}
	return Timetable{}, &Error{Path: path, Cause: `no sheet has the columns "Exam" and "Slot"`}
}
