package format

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/atoll-solver/atoll/internal/problem"
)

// Kind names a format of instances.
type Kind string

// The formats of instances.
const (
	Toronto Kind = "toronto"
	Udine   Kind = "udine"
)

// Exam is an exam as a file has it.
type Exam struct {
	ID   int    // "0012" and "12" are one exam
	Name string // the file's own spelling
}

// Instance is what was read from a user's files.
type Instance struct {
	Kind     Kind
	Files    []string // the enrolments first
	Exams    []Exam   // in the graph's order, which is by ID
	Graph    *problem.Graph
	Slots    int // 0 if the file does not say
	Warnings []string
}

// ReadInstance reads a Udine file, or either file of a Toronto instance. It
// tells them apart by content.
func ReadInstance(path string) (*Instance, error) {
	t, err := readText(path)
	if err != nil {
		return nil, err
	}
	if looksLikeUdine(t) {
		return readUdine(t)
	}
	stu, crs, err := pairUp(t)
	if err != nil {
		return nil, err
	}
	return readToronto(stu, crs)
}

// pairUp returns the files of the Toronto instance that t belongs to. Without a
// list of exams, crs is nil.
func pairUp(t text) (stu text, crs *text, err error) {
	// Students who all have two exams can look like a list of exams, and only
	// there does the file's name decide.
	extension := strings.ToLower(filepath.Ext(t.path))
	students, hasStudents := sibling(t.path, ".stu")
	isList := extension == ".crs" && (hasStudents || looksLikeExamList(t)) ||
		extension != ".stu" && hasStudents && looksLikeExamList(t)
	if isList {
		if !hasStudents {
			return text{}, nil, t.errorf(0, "this only lists exams and head counts; the students are in %s, which is missing", students)
		}
		stu, err = readText(students)
		return stu, &t, err
	}
	if exams, found := sibling(t.path, ".crs"); found {
		list, err := readText(exams)
		return t, &list, err
	}
	return t, nil, nil
}

// sibling looks for another file with the same stem and the given extension,
// in either letter case.
func sibling(path, extension string) (name string, found bool) {
	stem := strings.TrimSuffix(path, filepath.Ext(path))
	if !strings.EqualFold(filepath.Ext(path), extension) {
		for _, name := range []string{stem + extension, stem + strings.ToUpper(extension)} {
			if _, err := os.Stat(name); err == nil {
				return name, true
			}
		}
	}
	return stem + extension, false
}
